import type { NamedProgram } from '../formats/saved-program.ts';

/** Each shows one more part of the language. */
export const EXAMPLE_PROGRAMS: readonly NamedProgram[] = [
  {
    name: 'A formula of the phase',
    text: `// t runs from 0 to 1 in each cycle. Set out to the sample.
x = 1 - 2 * t;
y = 4 * x * (1 - fabs(x));

// Change 0.225 while it plays, and watch the harmonics.
out = y + 0.225 * (y * fabs(y) - y);
`,
  },
  {
    name: 'A recurrence',
    text: `// init runs at the start, and again for each new pitch.
init:
  h = 2 * sin(w / 2); // w is radians per sample
  u = cos(phase - w / 2);
  v = sin(phase);

// loop runs for each sample. Try it in a short word.
loop:
  out = v;
  out2 = u; // for the state circle
  u -= h * v;
  v += h * u;
`,
  },
  {
    name: 'A table of bytes',
    text: `#define BITS 6
int8_t table[1 << BITS];

// Work that does not depend on the pitch is done once.
init:
  for (int i = 0; i < 1 << BITS; i++)
    table[i] = round(127 * sin(2 * PI * i / (1 << BITS)));

// t32 is the phase as a uint32_t, which wraps once a cycle.
loop:
  out = table[t32 >> (32 - BITS)] / 127.0;
`,
  },
  {
    name: 'A function in integers',
    text: `// Integers mean just what they mean in C, in every arithmetic.
int16_t sine(int16_t angle) {
  int32_t x = angle;
  if (x > 16384) x = 32768 - x;
  if (x < -16384) x = -32768 - x;
  return x * (49152 - (x * x >> 14)) >> 15;
}

out = sine(t32 >> 16) / 16384.0;
`,
  },
];
