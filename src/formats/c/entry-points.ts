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

export function entryPoints(parts: Parts, target: Target, retune?: CorrectedRetune): EntryPoints {
  const { fields, functions, upkeep } = retune ? correctedTuning(parts, target, retune) : plainTuning(parts);
  return {
    fields: [...parts.fields, ...fields],
    functions: [...functions, ...sampleFunctions([...upkeep, ...parts.step], target)],
  };
}

function plainTuning({ init, fields }: Parts): Tuning {
  const copies = fields
    .filter(({ isCoefficient }) => isCoefficient)
    .map(({ name, length }) =>
      length
        ? `for (int entry = 0; entry < ${length}; entry++) osc->${name}[entry] = fresh.${name}[entry];`
        : `osc->${name} = fresh.${name};`,
    );
  const setHz =
    copies.length > 0
      ? ['sine_osc fresh;', 'sine_init(&fresh, hz, sample_rate);', ...copies]
      : ['(void)osc;', '(void)hz;', '(void)sample_rate;'];
  return {
    fields: [],
    upkeep: [],
    functions: [
      cFunction(INIT, init),
      [
        '// Takes the coefficients for a new pitch, and leaves the states as they are.',
        ...cFunction(SET_HZ, setHz),
      ],
    ],
  };
}

/** The C form of `Driver.retune`. */
function correctedTuning(parts: Parts, target: Target, retune: CorrectedRetune): Tuning {
  const holdsLevel = parts.usesLevel && !retune.levelsItself;
  const kept = parts.fields.filter(({ name }) => retune.keeps?.includes(name));
  const init = [
    'sine_place(osc, hz, sample_rate, 0, 1);',
    ...(holdsLevel ? ['osc->level = 1;', 'osc->hold = 0;'] : []),
  ];
  const setHz = [
    `if (${OMEGA} == osc->omega) return;`,
    ...parts.readPhase,
    'double phase = atan2(sine, cosine);',
    ...(parts.usesLevel ? levelLines(holdsLevel, target.isFixed && retune.capsLevelInFixedPoint) : []),
    ...kept.map(({ type, name }) => `${type} ${name} = osc->${name};`),
    `sine_place(osc, hz, sample_rate, phase == phase ? phase : 0, ${parts.usesLevel ? 'level' : 1});`,
    ...kept.map(({ name }) => `osc->${name} = ${name};`),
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
      ['// Changes the pitch, and carries the phase and the level on.', ...cFunction(SET_HZ, setHz)],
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
