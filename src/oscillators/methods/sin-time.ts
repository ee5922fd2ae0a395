import { TAU } from '../../base/math.ts';
import { type Arithmetic, PHASE_STEPS } from '../arithmetic.ts';
import { defineMethod, type State } from '../method.ts';

const lastAngle = new Float64Array(1);

/** The angles of the next `frames` samples. `u` counts samples, `k1` is the step and `v` the start phase. */
function writeAngles(
  { u: count, v: start, k1: step }: State,
  angles: Float64Array,
  frames: number,
  math: Arithmetic,
): void {
  for (let n = 0; n < frames; n++) {
    angles[n] = math.isFixed
      ? TAU * (Math.imul(count + n, step * PHASE_STEPS) / PHASE_STEPS + start)
      : math.wide(math.wide(step * math.wide(count + n)) + start);
  }
}

/** The formula as it stands in a maths book. The angle grows for ever, and its rounding error with it. */
export const sinTime = defineMethod({
  id: 'sin-time',
  name: 'sin(ω·n)',
  family: 'evaluated',
  about: {
    equation: ['y = sin(ω·n + φ)', 'n′ = n + 1'],
    operations: { multiplies: 1, adds: 2, other: 'a library sine' },
    strengths: 'Any sample can be had directly, and no error carries over from the last.',
    faults:
      'The angle outgrows its precision. In Textbook a new pitch rewrites the past, so the phase jumps.',
    listenFor: 'In float32 the noise rises as it plays. In Textbook, dragging the pitch crackles.',
  },
  c: { kind: 'library', angle: 'counted' },

  tune(state, { math }) {
    state.k1 = math.isFixed ? math.turns(state.omega / TAU) : math.word(state.omega);
  },
  setPhase(state, { math }) {
    state.u = 0;
    state.v = math.isFixed ? math.turns(state.phase / TAU) : math.word(state.phase % TAU);
  },
  readPhase(state, phasor, { math }) {
    writeAngles(state, lastAngle, 1, math);
    phasor.cos = Math.cos(lastAngle[0]);
    phasor.sin = Math.sin(lastAngle[0]);
  },
  run(state, out, second, frames, { math }) {
    writeAngles(state, out, frames, math);
    state.u += frames;
    for (let n = 0; n < frames; n++) {
      if (second) second[n] = math.word(Math.cos(out[n]));
      out[n] = math.word(Math.sin(out[n]));
    }
  },
});
