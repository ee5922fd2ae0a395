import { pullToPeak } from '../integer-words.ts';
import { defineMethod } from '../method.ts';
import { rotation, rotationInIntegers } from './rotation.ts';

/** Rotation, then one Newton step towards radius 1: (3 − r²)/2 is 1/r to first order. */
export const rotationNormalized = defineMethod({
  id: 'rotation-normalized',
  name: 'Rotation, normalized',
  family: 'recurrence',
  program: `\
init:
  c = cos(w);
  s = sin(w);
  u = level * cos(phase);
  v = level * sin(phase);
loop:
  out = v;
  out2 = u;
  x = c * u - s * v;
  y = s * u + c * v;
  pull = 0.5 * (3 - x * x - y * y);
  u = pull * x;
  v = pull * y;
`,
  inIntegers: (word) => rotationInIntegers(word, pullToPeak(word, word.fraction)),
  retune: { ...rotation.retune, levelsItself: true },
  about: {
    strengths: 'A true sine and cosine whose level holds for ever.',
    faults: 'The dearest recurrence here.',
    listenFor: 'Switch from plain rotation in fixed point: the level stops moving.',
  },
});
