import { cosineOfStep, fullOutputs, fullPeak } from '../integer-words.ts';
import { defineMethod } from '../method.ts';
import { directForm, lastTwoSamples, phaseOfLastTwo } from './direct-form.ts';

const SEED = 'uint32_t seed = (uint32_t)(partial + 1) * 0x9E3779B9u | 1;';
const XORSHIFT = `// Marsaglia's xorshift32.
  seed ^= seed << 13;
  seed ^= seed >> 17;
  seed ^= seed << 5;`;

/** The direct form with its poles at radius r < 1, kept ringing by seeded white noise. */
export const resonator = defineMethod({
  id: 'resonator',
  name: 'Noise resonator',
  family: 'resonator',
  program: `\
init:
  bandwidth = 0.005 * w;
  r = exp(-bandwidth / 2);
  // The filter's power gain for white noise, written so that nothing cancels at low pitch.
  loss = -expm1(-bandwidth);
  spread = 2 * r * sin(w);
  power = (1 + r * r) / (loss * (loss * loss + spread * spread));
  a1 = 2 * r * cos(w);
  a2 = r * r;
  // A sine has power 1/2, and this noise 1/3.
  g = sqrt(0.5 / (1.0 / 3 * power));
  u = level * sin(phase);
  v = level * sin(phase - w);
  ${SEED}
loop:
  out = u;
  out2 = v;
  ${XORSHIFT}
  noise = (seed >> 8) / 8388608.0 - 1;
  // One wide sum, as in a biquad: the first product alone would often overflow a word.
  next = wide(a1 * u - a2 * v + g * noise);
  v = u;
  u = next;
`,
  inIntegers: (word) => ({
    text: `\
${fullPeak(word)}

init:
  int32_t r = (1 << 30) - mul30(step32, ${Math.round(2 ** 28 * 0.005 * Math.PI)}); // 1 - 0.0025 w
  ${word.type} c = ${cosineOfStep(word, 'mul30(r, cos30(step32))')}; // Q${word.coefficientBits}
  ${word.type} loss = ${word.coefficient('(1 << 30) - mul30(r, r)')};
  // With this gain, sqrt(3 loss) sin w, the band would have a sine's power. Saturation takes some of that.
  ${word.type} g = ${word.coefficient(`mul30(mul30(root30(r), sin30(step32)), ${Math.round(2 ** 30 * Math.sqrt(3))})`)};
  ${lastTwoSamples(word)}
  ${SEED}
loop:
  ${fullOutputs(word, 'u', 'v')}
  ${XORSHIFT}
  ${word.type} noise = seed${word.fraction === 15 ? ' >> 16' : ''};
  ${word.wide} feed = (${word.wide})loss * v + (${word.wide})g * noise;
  ${word.type} next = saturate(shift((${word.wide})c * u + (feed >> 1), ${word.coefficientBits - 1}) - v);
  v = u;
  u = next;
`,
    readPhase: phaseOfLastTwo(word, word.peak, true),
  }),
  retune: { readPhase: directForm.retune?.readPhase, levelsItself: true, keeps: ['seed'] },
  about: {
    strengths: 'Sounds blown, like a whistle or a bottle. It forgets any upset.',
    faults: 'It is a narrow band of noise, so its level and phase wander.',
    listenFor: 'A breathy waver around the pitch, and a skirt on the spectrum.',
  },
});
