import { defineMethod } from '../method.ts';

/** sin(φ + ω) = 2 cos ω · sin φ − sin(φ − ω): a two-pole filter with its poles on the unit circle. */
export const directForm = defineMethod({
  id: 'direct-form',
  name: 'Direct form',
  family: 'recurrence',
  program: `\
init:
  k = 2 * cos(w);
  u = level * sin(phase);
  v = level * sin(phase - w);
loop:
  out = u;
  out2 = v;
  // As in a biquad, the product is wide: alone, it can overflow a word.
  next = wide(k * u - v);
  v = u;
  u = next;
`,
  retune: {
    readPhase: 'cosine = (u * cos(w) - v) / sin(w); sine = u;',
    // Rounding lets a short word's level creep up, so each retune takes it back down.
    capsLevelInFixedPoint: true,
  },
  about: {
    strengths: 'The cheapest recurrence: one multiply and one subtraction.',
    faults: 'At low pitch 2cos ω is almost 2, so a short word cannot hold the tuning.',
    listenFor:
      'Pick fixed point and a low note: it lands on the wrong pitch. In Textbook, a retune changes its level.',
    credit: 'Goertzel runs the same recurrence as a detector.',
  },
});
