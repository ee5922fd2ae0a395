import { defineMethod } from '../method.ts';
import { magicCircle } from './magic-circle.ts';

const MAX_OMEGA = 2;

/** The magic circle with ω in place of 2 sin(ω/2). It really turns by 2 asin(ω/2), and diverges from ω = 2. */
export const smallAngle = defineMethod({
  ...magicCircle,
  id: 'small-angle',
  name: 'Small angle',
  maxOmega: MAX_OMEGA,
  about: {
    equation: ['u′ = u − ω·v', 'v′ = v + ω·u′'],
    operations: { multiplies: 2, adds: 2 },
    strengths: 'Needs no sine, not even to tune. Ideal for an LFO.',
    faults: 'Goes sharp as the pitch rises, and diverges above fs/π.',
    listenFor: 'Play several kilohertz and switch to and from the magic circle: the pitch jumps.',
  },
  c: {
    kind: 'recurrence',
    tune: 'h = w',
    start: 'u = w < 2 ? sqrt(1 - w * w / 4) : 1; v = 0',
    out: 'v',
    step: 'u = u - h * v; v = v + h * u',
  },

  tune(state, { math }) {
    state.k1 = math.word(state.omega);
  },
  setPhase(state, { math, textbook }) {
    // Past the limit there is no orbit to start on.
    const lag = textbook || state.omega >= MAX_OMEGA ? 0 : Math.asin(state.omega / 2);
    state.u = math.word(state.level * Math.cos(state.phase - lag));
    state.v = math.word(state.level * Math.sin(state.phase));
  },
  readPhase({ u, v, omega }, phasor) {
    const sinLag = omega / 2;
    phasor.cos = (u - v * sinLag) / Math.sqrt(1 - sinLag * sinLag);
    phasor.sin = v;
  },
});
