// The functions that a caller uses, and the fields that they add to the method's own.

import { MOVEMENT_GAP_FRAMES } from '../../oscillators/driver.ts';
import type { CorrectedRetune } from '../../oscillators/method.ts';
import { RECOVERY_PER_RETUNE } from '../../oscillators/program-source.ts';
import { RUNAWAY_LEVEL } from '../../oscillators/traits.ts';
import { OMEGA } from './helpers.ts';
import type { Field, Parts } from './program.ts';
import { cFunction, type Target } from './target.ts';

export interface EntryPoints {
  readonly fields: readonly Field[];
  readonly functions: readonly string[][];
}

interface Tuning extends EntryPoints {
  /** What each sample must do for it. */
  readonly upkeep: readonly string[];
}

const PITCH_PARAMETERS = 'sine_osc *osc, double hz, double sample_rate';
const INIT = `SINE_API void sine_init(${PITCH_PARAMETERS})`;
const SET_HZ = `SINE_API void sine_set_hz(${PITCH_PARAMETERS})`;
const STEP_PARAMETERS = 'sine_osc *osc, uint32_t step';
const RATE_MACRO = ['#ifndef SINE_RATE // A step does not tell it.', '#define SINE_RATE 48000', '#endif'];
const STARTS_BY_STEP = '// step is hz / sample_rate * 2^32, rounded.';
const TAKES_COEFFICIENTS = '// Takes the coefficients for a new pitch, and leaves the states as they are.';
const CARRIES_ON = '// Changes the pitch, and carries the phase and the level on.';

export function entryPoints(parts: Parts, target: Target, retune?: CorrectedRetune): EntryPoints {
  const { fields, functions, upkeep } = target.isQ
    ? integerTuning(parts, retune)
    : retune
      ? correctedTuning(parts, target, retune)
      : plainTuning(parts);
  return {
    fields: [...parts.fields, ...fields],
    functions: [...functions, ...sampleFunctions([...upkeep, ...parts.step], target)],
  };
}

/** Starts a second oscillator, and takes its coefficients. */
function takeCoefficients({ fields }: Parts, start: string, parameters: readonly string[]): string[] {
  const copies = fields
    .filter(({ isCoefficient }) => isCoefficient)
    .map(({ name, length }) =>
      length
        ? `for (int entry = 0; entry < ${length}; entry++) osc->${name}[entry] = fresh.${name}[entry];`
        : `osc->${name} = fresh.${name};`,
    );
  return copies.length > 0
    ? ['sine_osc fresh;', `${start}(&fresh, ${parameters.join(', ')});`, ...copies]
    : ['osc', ...parameters].map((name) => `(void)${name};`);
}

/** Lines that leave the fields that a retune keeps as they are, around the `line` that sets them all. */
function keeping({ fields }: Parts, { keeps = [] }: CorrectedRetune, line: string): string[] {
  const kept = fields.filter(({ name }) => keeps.includes(name));
  return [
    ...kept.map(({ type, name }) => `${type} ${name} = osc->${name};`),
    line,
    ...kept.map(({ name }) => `osc->${name} = ${name};`),
  ];
}

function plainTuning(parts: Parts): Tuning {
  const setHz = takeCoefficients(parts, 'sine_init', ['hz', 'sample_rate']);
  return {
    fields: [],
    upkeep: [],
    functions: [cFunction(INIT, parts.init), [TAKES_COEFFICIENTS, ...cFunction(SET_HZ, setHz)]],
  };
}

/** `sine_init` and `sine_set_hz` only work out the step, so both ways in make the same samples. */
function integerTuning(parts: Parts, retune?: CorrectedRetune): Tuning {
  const [suffix, rate] = parts.usesRate ? ['_at', ['sample_rate']] : ['', []];
  const define = (name: string, body: readonly string[]): string[] =>
    cFunction(
      `SINE_API void sine_${name}${suffix}(${STEP_PARAMETERS}${parts.usesRate ? ', double sample_rate' : ''})`,
      body,
    );
  const tuning = retune
    ? [
        cFunction(`static inline void sine_place(${STEP_PARAMETERS}, int32_t start_cos, int32_t start_sin)`, [
          ...parts.init,
          'osc->step = step;',
        ]),
        [STARTS_BY_STEP, ...define('start', ['sine_place(osc, step, 0x40000000, 0);'])],
        [
          CARRIES_ON,
          ...define('tune', [
            'if (step == osc->step) return;',
            ...parts.readPhase,
            ...keeping(parts, retune, 'sine_place(osc, step, start_cos, start_sin);'),
          ]),
        ],
      ]
    : [
        [STARTS_BY_STEP, ...define('start', parts.init)],
        [
          TAKES_COEFFICIENTS,
          ...define('tune', takeCoefficients(parts, `sine_start${suffix}`, ['step', ...rate])),
        ],
      ];
  const atFixedRate = ['start', 'tune'].map((name) =>
    cFunction(`SINE_API void sine_${name}(${STEP_PARAMETERS})`, [`sine_${name}_at(osc, step, SINE_RATE);`]),
  );
  const byStep = (name: string): string[] => [
    `sine_${name}${suffix}(${['osc', 'sine_phase_step(hz, sample_rate)', ...rate].join(', ')});`,
  ];
  return {
    fields: retune ? [{ type: 'uint32_t', name: 'step' }] : [],
    upkeep: [],
    functions: [
      ...tuning,
      ...(parts.usesRate ? [RATE_MACRO, ...atFixedRate] : []),
      cFunction(INIT, byStep('start')),
      cFunction(SET_HZ, byStep('tune')),
    ],
  };
}

/** The C form of `Driver.retune`. */
function correctedTuning(parts: Parts, target: Target, retune: CorrectedRetune): Tuning {
  const holdsLevel = parts.usesLevel && !retune.levelsItself;
  const init = [
    'sine_place(osc, hz, sample_rate, 0, 1);',
    ...(holdsLevel ? ['osc->level = 1;', 'osc->hold = 0;'] : []),
  ];
  const setHz = [
    `if (${OMEGA} == osc->omega) return;`,
    ...parts.readPhase,
    'double phase = atan2(sine, cosine);',
    ...(parts.usesLevel ? levelLines(holdsLevel, target.isFixed && retune.capsLevelInFixedPoint) : []),
    ...keeping(
      parts,
      retune,
      `sine_place(osc, hz, sample_rate, phase == phase ? phase : 0, ${parts.usesLevel ? 'level' : 1});`,
    ),
  ];
  const levelFields = [
    { type: 'double', name: 'level' },
    { type: 'uint16_t', name: 'hold', remark: 'samples until a retune reads the level afresh' },
  ];
  return {
    fields: [
      { type: 'double', name: 'omega', remark: 'radians per sample' },
      ...(holdsLevel ? levelFields : []),
    ],
    upkeep: holdsLevel ? ['if (osc->hold) osc->hold--;'] : [],
    functions: [
      cFunction(`static inline void sine_place(${PITCH_PARAMETERS}, double phase, double level)`, [
        ...(parts.usesLevel ? [] : ['(void)level;']),
        ...parts.init,
        `osc->omega = ${OMEGA};`,
      ]),
      cFunction(INIT, init),
      [CARRIES_ON, ...cFunction(SET_HZ, setHz)],
    ],
  };
}

function levelLines(holdsLevel: boolean, isCapped = false): string[] {
  return [
    'double level = sqrt(cosine * cosine + sine * sine);',
    `if (!(level < ${RUNAWAY_LEVEL})) level = 1;`,
    ...(holdsLevel
      ? [
          '// A sweep keeps the level that it began with, and eases it to 1, so that rounding errors do not add up.',
          'if (osc->hold) level = osc->level;',
          `level += (1 - level) / ${1 / RECOVERY_PER_RETUNE};`,
        ]
      : []),
    ...(isCapped ? ['if (level > 1) level = 1;'] : []),
    ...(holdsLevel ? ['osc->level = level;', `osc->hold = ${MOVEMENT_GAP_FRAMES + 1};`] : []),
  ];
}

function sampleFunctions(step: readonly string[], { word, isFixed }: Target): string[][] {
  const next = 'SINE_API double sine_next(sine_osc *osc)';
  const fill = cFunction(`SINE_API void sine_fill(sine_osc *osc, ${word} *out, size_t count)`, [
    'sine_osc copy = *osc; // A copy cannot overlap out, so it can stay in registers.',
    `for (size_t n = 0; n < count; n++) out[n] = sine_${word === 'double' ? 'next' : 'step'}(&copy);`,
    '*osc = copy;',
  ]);
  if (word === 'double') return [cFunction(next, step), fill];
  return [
    [
      `// The next sample${isFixed ? ', where SINE_ONE is 1.0' : ''}. Call this or sine_fill in real-time code.`,
      ...cFunction(`SINE_API ${word} sine_step(sine_osc *osc)`, step),
    ],
    cFunction(next, [`return (double)sine_step(osc)${isFixed ? ' / SINE_ONE' : ''};`]),
    fill,
  ];
}
