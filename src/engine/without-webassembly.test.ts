import { afterEach, expect, it, vi } from 'vitest';
import { algorithms } from '../oscillators/algorithms.ts';
import { errorDb } from '../testing/sound.ts';
import { render } from './render.ts';

afterEach(() => vi.unstubAllGlobals());

it('with no WebAssembly the built-ins sound the same, and a program of one’s own says why it cannot', async () => {
  const optionsOf = (algorithm, arithmetic) => ({
    patch: { algorithm, arithmetic, wave: 'saw', frequency: 2000 },
    seconds: 0.02,
  });
  const cases = algorithms.flatMap(({ id }) =>
    ['float64', 'float32', 'fixed12'].map((arithmetic) => optionsOf(id, arithmetic)),
  );
  const expected = cases.map((options) => render(options)[0]);

  vi.stubGlobal('WebAssembly', undefined);
  vi.resetModules();
  const bare = await import('./render.ts');
  cases.forEach((options, index) =>
    expect(errorDb(bare.render(options)[0], expected[index]), options.patch.algorithm).toBeLessThan(-120),
  );
  expect(() => bare.render({ patch: { algorithm: 'own', program: 'out = t' }, seconds: 0.01 })).toThrow(
    'needs WebAssembly',
  );
});
