import { cosineOfStep, halfOutputs, halfPeak, phaseReader } from '../integer-words.ts';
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
  inIntegers(word) {
    const { type, wide, coefficientBits, peak, fine } = word;
    const tangent = `div30(root30(${fine('c')}), (1 << 30) + ${fine('c')})`;
    return {
      text: `\
${halfPeak(word)}

init:
  ${type} c = ${cosineOfStep(word)}; // Q${coefficientBits}
  int32_t tangent = ${tangent}; // Of half a step.
  ${type} u = mul30(mul30(constrain(start_cos, -1 << 30, 1 << 30), tangent), PEAK);
  ${type} v = mul30(start_sin, PEAK);
loop:
  ${halfOutputs(word, 'v', 'u')}
  ${type} sum = saturate((${wide})u + v);
  ${type} a = shift((${wide})c * sum, ${coefficientBits});
  ${type} next = saturate((${wide})a - v);
  v = saturate((${wide})a + u);
  u = next;
`,
      readPhase: phaseReader({ peak: peak / 2, cosine: `div30(U, ${tangent})`, sine: 'V' }),
    };
  },
  retune: { readPhase: 'cosine = u / tan(w / 2); sine = v;' },
  about: {
    strengths: 'One multiply, with two states exactly a quarter turn apart.',
    faults:
      'Tunes even more coarsely than the direct form in fixed point, and one state is tiny at low pitch and huge at high pitch.',
    listenFor: 'Wrong low notes in fixed point. In Textbook, a retune changes its level.',
    credit: 'Smith and Cook.',
  },
});
