import { defineMethod } from '../method.ts';

/** Two waves meeting at a junction. The states are in exact quadrature, but u is tan(ω/2) times as large. */
export const waveguide = defineMethod({
  id: 'waveguide',
  name: 'Waveguide',
  family: 'recurrence',
  program: `\
init:
  c = cos(w);
  u = level * tan(w / 2) * cos(phase);
  v = level * sin(phase);
loop:
  out = v;
  out2 = u;
  a = c * (u + v);
  next = a - v;
  v = a + u;
  u = next;
`,
  retune: { readPhase: 'cosine = u / tan(w / 2); sine = v;' },
  about: {
    strengths: 'One multiply, with two states exactly a quarter turn apart.',
    faults:
      'Tunes even more coarsely than the direct form in fixed point, and one state is tiny at low pitch and huge at high pitch.',
    listenFor: 'Wrong low notes in fixed point. In Textbook, a retune changes its level.',
    credit: 'Smith and Cook.',
  },
});
