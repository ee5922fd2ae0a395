const { cos, sin, tan, asin } = Math;

/** The recurrences in BigInt, written from their equations and sharing no code with the oscillators. */
export function integerRecurrences(bits: number, omega: number, phase: number, textbook: boolean) {
  const shift = BigInt(bits - 2);
  const one = 1n << shift;
  const sat = (x: bigint) => (x >= 2n * one ? 2n * one - 1n : x < -2n * one ? -2n * one : x);
  const word = (x: number) => sat(BigInt(Math.round(x * Number(one))));
  const mul = (a: bigint, b: bigint) => sat((a * b + one / 2n) >> shift);

  const chord = 2 * sin(omega / 2);
  const [c, s, h, t] = [cos(omega), sin(omega), chord, tan(omega / 2)].map(word);
  const shear = (k: bigint) => (u: bigint, v: bigint) => {
    const next = sat(u - mul(k, v));
    return [next, sat(v + mul(k, next))];
  };
  const rotate = (u, v) => [sat(mul(c, u) - mul(s, v)), sat(mul(s, u) + mul(c, v))];
  const normalize = ([u, v]: bigint[]) => {
    const pull = sat((3n * one - mul(u, u) - mul(v, v) + 1n) >> 1n);
    return [mul(pull, u), mul(pull, v)];
  };
  const lagging = (lag: number) => [cos(phase - (textbook ? 0 : lag)), sin(phase)];

  const models = {
    'direct-form': {
      start: [sin(phase), sin(phase - omega)],
      outIsU: true,
      step: (u, v) => [sat(((word(2 * cos(omega)) * u + one / 2n) >> shift) - v), u],
    },
    'magic-circle': { start: lagging(omega / 2), step: shear(h) },
    'magic-circle-resync': { start: lagging(omega / 2), step: (u, v) => normalize(shear(h)(u, v)) },
    'small-angle': { start: lagging(omega < 2 ? asin(omega / 2) : 0), step: shear(word(omega)) },
    rotation: { start: lagging(0), step: rotate },
    'rotation-normalized': { start: lagging(0), step: (u, v) => normalize(rotate(u, v)) },
    vicanek: {
      start: lagging(0),
      step(u, v) {
        const a = sat(u - mul(t, v));
        const next = sat(v + mul(s, a));
        return [sat(a - mul(t, next)), next];
      },
    },
    reinsch: {
      start: [sin(phase), chord * cos(phase + omega / 2)],
      outIsU: true,
      step: (u, v) => [sat(u + v), sat(v - mul(word(chord * chord), sat(u + v)))],
    },
    waveguide: {
      start: [tan(omega / 2) * cos(phase), sin(phase)],
      step: (u, v) => [sat(mul(c, u + v) - v), sat(mul(c, u + v) + u)],
    },
  };

  function run(id: string, frames: number) {
    const { start, step, outIsU } = models[id];
    const [us, vs] = [new Float64Array(frames), new Float64Array(frames)];
    let [u, v] = start.map(word);
    for (let n = 0; n < frames; n++) {
      us[n] = Number(u) / Number(one);
      vs[n] = Number(v) / Number(one);
      [u, v] = step(u, v);
    }
    return outIsU ? { out: us, second: vs } : { out: vs, second: us };
  }
  return { ids: Object.keys(models), run };
}
