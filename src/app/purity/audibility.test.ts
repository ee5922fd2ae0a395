import { expect, it } from 'vitest';
import { surveyTone } from '../../analysis/lab/survey.ts';
import { soundAlike, soundDifferent } from './audibility.ts';

it.each([
  ['magic-circle', 'direct-form', 'float64', 440, 'alike'],
  ['minimax', 'rational', 'float64', 440, 'alike'],
  ['magic-circle', 'parabola', 'float64', 440, 'different'],
  ['magic-circle', 'small-angle', 'float64', 8000, 'different'],
  ['magic-circle', 'direct-form', 'fixed12', 440, 'different'],
  ['rational', 'rational-first', 'fixed8', 440, 'neither'],
  ['magic-circle', 'small-angle', 'float64', 20_000, 'neither'],
])('calls %s and %s in %s at %i Hz %s', (first, second, arithmetic, frequency, verdict) => {
  const pair = [first, second].map((algorithm) =>
    surveyTone({ algorithm, arithmetic, frequency, textbook: false, sampleRate: 48_000 }),
  );
  expect([soundAlike(...pair), soundDifferent(...pair)]).toEqual([
    verdict === 'alike',
    verdict === 'different',
  ]);
});
