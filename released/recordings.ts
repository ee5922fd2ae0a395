// What is recorded from a release, through its public functions alone.

const FRAMES = 4000;
const ARITHMETICS = ['float64', 'float32', 'fixed8', 'fixed12', 'fixed16', 'fixed24'];

/** A sum with pseudo-random signs. A change to any one sample changes it by just as much. */
function checksum(samples) {
  let seed = 1;
  const sign = () => ((seed = (seed * 48_271) % 2_147_483_647) & 1024 ? 1 : -1);
  return Number(samples.reduce((sum, sample) => sum + sign() * sample, 0).toFixed(12));
}

/** Checksums of the output and the second state: at the start, after a retune up, and after a retune down. */
export function recordMethod({ createOscillator }, algorithm) {
  const cases = ARITHMETICS.flatMap((arithmetic) =>
    [false, true].map((textbook) => ({ arithmetic, textbook })),
  );
  const record = (options) => {
    const oscillator = createOscillator({ ...options, algorithm, frequency: 997, phase: 0.3 });
    const [out, second] = [new Float64Array(FRAMES), new Float64Array(FRAMES)];
    return [997, 3001, 220].flatMap((hz) => {
      oscillator.setFrequency(hz);
      oscillator.render(out, second);
      return [checksum(out), checksum(second)];
    });
  };
  return Object.fromEntries(
    cases.map((options) => [`${options.arithmetic}${options.textbook ? ' textbook' : ''}`, record(options)]),
  );
}

const noteOn = (time, note, velocity = 1) => ({ time, type: 'noteOn', note, velocity });
const noteOff = (time, note) => ({ time, type: 'noteOff', note });
const set = (time, patch) => ({ time, type: 'set', patch });
const BELL = [
  { ratio: 1, level: 1, decay: 2 },
  { ratio: 2.76, level: -0.5, decay: 0.4 },
  { ratio: 5.4, level: 0.25 },
];

export const RENDERS = {
  'a saw': { patch: { wave: 'saw', frequency: 220, amplitude: 0.5 } },
  'a sweep': { patch: { frequency: 100, sweep: 'log', sweepTo: 8000, sweepSeconds: 0.3, amplitude: 0.5 } },
  'a swarm': { patch: { algorithm: 'vector', wave: 'swarm', swarmSize: 300, amplitude: 0.3 } },
  'a chord': {
    patch: { wave: 'custom', partials: BELL, amplitude: 0.5, sustain: 0.6, vibrato: 20, release: 0.1 },
    events: [noteOn(0, 60), noteOn(0.011, 64, 0.7), noteOn(0.023, 67, 0.4), noteOff(0.25, 64)],
  },
  'a note struck twice': {
    patch: { amplitude: 0.5, channels: 'quadrature' },
    events: [noteOn(0, 69), noteOn(0.1234, 69, 0.5), noteOff(0.25, 69)],
  },
  'a switch': {
    patch: { frequency: 997, amplitude: 0.5 },
    events: [
      set(0.1, { algorithm: 'table' }),
      set(0.2, { algorithm: 'reinsch', arithmetic: 'float32', frequency: 500 }),
      set(0.3, { algorithm: 'magic-circle', arithmetic: 'fixed12' }),
    ],
  },
};

/** Checksums of each tenth of a second, for the left channel and then the right. */
export function recordRender({ render }, options) {
  return render({ ...options, seconds: 0.4 }).flatMap((channel) =>
    [0, 1, 2, 3].map((tenth) => checksum(channel.subarray(4800 * tenth, 4800 * (tenth + 1)))),
  );
}

/** The macros, types and functions that an export offers its user, by arithmetic. */
export function recordCNames({ exportC }, algorithm) {
  const PUBLIC_NAME = /(?<=^#define )\w+|(?<=^\} )\w+(?=;)|(?<=^(?!static)\w+ )sine_\w+(?=\()/gm;
  return Object.fromEntries(
    ['float64', 'float32', 'fixed16', 'fixed24'].map((arithmetic) => [
      arithmetic,
      exportC({ algorithm, arithmetic }).match(PUBLIC_NAME).join(' '),
    ]),
  );
}
