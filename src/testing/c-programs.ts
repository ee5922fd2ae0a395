import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const STRICT_C99 = ['-std=c99', '-Wall', '-Wextra', '-Werror', '-ffp-contract=off'];
/** Warnings that embedded projects often add. */
const FUSSY = ['-pedantic', '-Wconversion', '-Wdouble-promotion', '-Wshadow'];

export interface CTone {
  hz: number;
  sampleRate: number;
}

function run(folder: string, program: string, args: string[]) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, maxBuffer: 2 ** 30 });
  if (status !== 0 || stderr.length > 0) throw new Error(`${program} ended with ${status}: ${stderr}`);
  return stdout;
}

/** The export comes first, so that it must stand alone. */
function unit(source: string, index: number) {
  return `${source}
void play_${index}(double hz, double sample_rate, double *out, int frames)
{
    void (*init)(sine_osc *, double, double) = sine_init;
    double (*next)(sine_osc *) = sine_next;
    sine_osc osc, other;
    init(&osc, hz, sample_rate);
    init(&other, hz / 3, sample_rate);
    for (int n = 0; n < frames; n++) {
        out[n] = next(&osc);
        next(&other);
    }
}
`;
}

function main(count: number, tones: CTone[], frames: number) {
  const players = Array.from({ length: count }, (_, index) => `play_${index}`);
  const calls = players.flatMap((play) =>
    tones.map(
      ({ hz, sampleRate }) =>
        `${play}(${hz}, ${sampleRate}, out, ${frames}); fwrite(out, sizeof out, 1, stdout);`,
    ),
  );
  return `#include <stdio.h>
${players.map((play) => `void ${play}(double, double, double *, int);`).join('\n')}
static double out[${frames}];
int main(void)
{
${calls.join('\n')}
}
`;
}

/** Compiles each export as its own translation unit, and gives its samples for each tone. */
export function playInC(sources: string[], tones: CTone[], frames: number, flags: string[] = []) {
  const folder = mkdtempSync(join(tmpdir(), 'sinewright-c-'));
  try {
    const units = [...sources.map(unit), main(sources.length, tones, frames)];
    units.forEach((text, index) => writeFileSync(join(folder, `${index}.c`), text));
    const files = units.map((_, index) => `${index}.c`);
    run(folder, 'gcc', [
      ...STRICT_C99,
      ...FUSSY,
      ...flags,
      '-DSINE_API=static inline',
      '-pipe',
      ...files,
      '-o',
      'play',
      '-lm',
    ]);
    const samples = new Float64Array(new Uint8Array(run(folder, join(folder, 'play'), [])).buffer);
    const record = (index: number) => samples.subarray(index * frames, (index + 1) * frames);
    return sources.map((_, source) => tones.map((_, tone) => record(source * tones.length + tone)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** gcc's own reading of texts that declare their variables and have both labels: each becomes a function's body. */
export function playAsWritten(programs: string[], arithmetic: string, hz: number, frames: number) {
  const real = arithmetic === 'float32' ? 'float' : 'double';
  const [step, step32] = [(2 * Math.PI * hz) / 48_000 / (2 * Math.PI), Math.round((hz / 48_000) * 2 ** 32)];
  const players = programs.map((program, index) => {
    const [init, loop] = program.replaceAll('float', real).split('loop:');
    return `void play_${index}(void) {
      ${real} hz = ${hz}, t = 0, out, step = ${step}; uint32_t t32 = 0;
      ${init}
      for (int frame = 0; frame < ${frames}; frame++, t32 += ${step32}u, t += step, t -= t >= 1) {
        ${loop}
        double sample = out; fwrite(&sample, sizeof sample, 1, stdout);
      }
    }`;
  });
  const headers = ['stdbool', 'stdint', 'stdio', 'tgmath'].map((name) => `#include <${name}.h>\n`).join('');
  const calls = programs.map((_, index) => `play_${index}();`).join(' ');
  const folder = mkdtempSync(join(tmpdir(), 'sinewright-c-'));
  try {
    writeFileSync(join(folder, 'play.c'), `${headers}${players.join('\n')}\nint main(void) { ${calls} }\n`);
    const flags = [
      '-w',
      '-fwrapv',
      '-ffp-contract=off',
      ...(real === 'float' ? ['-fsingle-precision-constant'] : []),
    ];
    run(folder, 'gcc', [...flags, 'play.c', '-o', 'play', '-lm']);
    const samples = new Float64Array(new Uint8Array(run(folder, join(folder, 'play'), [])).buffer);
    return programs.map((_, index) => samples.subarray(index * frames, (index + 1) * frames));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
