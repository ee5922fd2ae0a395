import { defineMethod } from '../method.ts';

/** The direct form, keeping a sample and its difference from the next. h² stays exact where 2 cos ω does not. */
export const reinsch = defineMethod({
  id: 'reinsch',
  name: 'Reinsch',
  family: 'recurrence',
  program: `\
init:
  h = 2 * sin(w / 2);
  k = h * h;
  u = level * sin(phase);
  v = level * 2 * sin(w / 2) * cos(phase + w / 2);
loop:
  out = u;
  out2 = v;
  u += v;
  v -= k * u;
`,
  retune: { readPhase: 'float s = sin(w / 2); cosine = (v / (2 * s) + u * s) / cos(w / 2); sine = u;' },
  about: {
    strengths: 'One multiply, and in floating point it keeps its tuning at the lowest pitches.',
    faults:
      'Loses precision towards Nyquist. In fixed point h² is too small for low notes, and overflows above fs/4.',
    listenFor: 'At 20 Hz in float32 it is in tune where the direct form is not.',
    credit: 'Reinsch.',
  },
});
