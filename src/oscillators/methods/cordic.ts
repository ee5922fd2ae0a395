import { TAU } from '../../base/math.ts';
import { PHASE_STEPS } from '../arithmetic.ts';
import { evaluated, foldToQuarter } from '../evaluated.ts';
import { defineMethod } from '../method.ts';

const ROTATIONS = 16;
const STEP_TURNS = Float64Array.from({ length: ROTATIONS }, (_, index) => Math.atan(2 ** -index) / TAU);
/** Fixed point counts them in 32 bits like its phase, so it turns the same way as integer hardware at each step. */
const FIXED_STEP_TURNS = STEP_TURNS.map((turns) => Math.round(turns * PHASE_STEPS) / PHASE_STEPS);
/** Each rotation lengthens the vector by 1/cos of its angle, so it starts shorter by as much. */
const START_LENGTH = STEP_TURNS.reduce((length, turns) => length * Math.cos(TAU * turns), 1);

/** Turns a vector towards the angle by ever smaller steps, whose tangents are powers of two: one bit a step. */
export const cordic = defineMethod({
  ...evaluated((values, frames, math) => {
    const stepTurns = math.isFixed ? FIXED_STEP_TURNS : STEP_TURNS;
    for (let n = 0; n < frames; n++) {
      let remaining = foldToQuarter(values[n]);
      let x = math.wide(START_LENGTH);
      let y = 0;
      let shift = 1;
      for (let step = 0; step < ROTATIONS; step++) {
        // Arithmetic, because a branch here would be guessed wrong half the time.
        const direction = 2 * Number(remaining >= 0) - 1;
        const turned = math.wide(x - direction * shift * y);
        y = math.wide(y + direction * shift * x);
        x = turned;
        remaining = math.wide(remaining - direction * math.wide(stepTurns[step]));
        shift /= 2;
      }
      values[n] = math.word(values[n] < 0.5 ? y : -y);
    }
  }),
  id: 'cordic',
  name: 'CORDIC',
  about: {
    equation: ['x′ = x ∓ y/2ⁱ,  y′ = y ± x/2ⁱ', 'z′ = z ∓ atan(1/2ⁱ)', 'for i from 0 to 15'],
    operations: { multiplies: 0, adds: 49, other: '32 shifts' },
    strengths: 'Shifts and adds only, so it suits hardware with no multiplier.',
    faults: 'One step for each bit makes it the slowest method on a CPU.',
    listenFor: 'Its error alone is a hiss of many small spurs.',
    credit: 'Volder.',
  },
  c: { kind: 'cordic', stepTurns: STEP_TURNS, startLength: START_LENGTH },
});
