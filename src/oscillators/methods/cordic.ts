import { defineMethod } from '../method.ts';

/** Turns a vector towards the angle by ever smaller steps, whose tangents are powers of two: one bit a step. */
export const cordic = defineMethod({
  id: 'cordic',
  name: 'CORDIC',
  family: 'evaluated',
  knob: { field: 'iterations', usual: 16 },
  program: (steps) => `\
#define STEPS ${steps}
float angle[STEPS];

init:
  // Each rotation lengthens the vector, so it starts shorter by as much.
  length = 1;
  for (int i = 0; i < STEPS; i++) {
    turn = atan(1.0 / (1 << i)) / (2 * PI);
    length *= cos(2 * PI * turn);
    // Fixed point counts angles in 32 bits, as it counts the phase.
    angle[i] = FIXED_POINT ? floor(turn * 4294967296.0 + 0.5) / 4294967296.0 : turn;
  }
loop:
  half = t < 0.5 ? t : t - 0.5;
  z = half < 0.25 ? half : 0.5 - half;
  x = length;
  y = 0;
  for (int i = 0; i < STEPS; i++) {
    d = z >= 0 ? 1.0 : -1.0;
    next = x - d * (y / (1 << i));
    y += d * (x / (1 << i));
    x = next;
    z -= d * angle[i];
  }
  out = t < 0.5 ? y : -y;
`,
  inIntegers: ({ type, fraction, one, most }, steps) => ({
    text: `\
#define STEPS ${steps}
${type} angle[STEPS]; // A quarter turn is 2^${fraction}.

init:
  // Each rotation lengthens the vector, so it starts shorter by as much.
  length = 1;
  for (int i = 0; i < STEPS; i++) {
    turn = atan(1.0 / (1 << i));
    length *= cos(turn);
    angle[i] = round(turn / HALF_PI * ${one});
  }
  ${type} start = round(length * ${2 ** (fraction - 1)}); // With a bit of headroom.
loop:
  ${type} x = start, y = 0, z = (t32 ${fraction === 15 ? '>> 15' : '<< 1'}) & ${most}, half = 0;
  if (t32 & 0x40000000) z = ${most} - z;
  for (uint8_t i = 0; i < STEPS; i++) {
    ${type} dx = (${type})(y + half) >> i, dy = (${type})(x + half) >> i;
    if (z >= 0) { x -= dx; y += dy; z -= angle[i]; }
    else { x += dx; y -= dy; z += angle[i]; }
    if (!TRUNCATE && i < ${fraction - 2}) half = half ? 2 * half : 1;
  }
  ${type} sample = 2 * min(y, ${2 ** (fraction - 1) - 1});
  if (t32 & 0x80000000) sample = -sample;
  out = sample / ${one};
`,
  }),
  about: {
    strengths: 'Shifts and adds only, so it suits hardware with no multiplier.',
    faults: 'One step for each bit makes it the slowest method on a CPU.',
    listenFor: 'Its error alone is a hiss of many small spurs.',
    credit: 'Volder.',
  },
});
