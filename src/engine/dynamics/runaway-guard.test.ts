import { describe, expect, it } from 'vitest';
import { fitSine } from '../../analysis/fit-sine.ts';
import { ALGORITHM_IDS } from '../../oscillators/list.ts';
import { createOscillator } from '../../oscillators/oscillator.ts';
import { between, drag, expectNoClick, peakOf, play, RATE, run, set, toDb } from '../../testing/sound.ts';
import { prepareEngine } from '../render.ts';

function bare(options, seconds) {
  const samples = new Float32Array(Math.round(seconds * RATE));
  createOscillator({ sampleRate: RATE, ...options }).render(samples);
  return samples;
}

/** Every fault that is reported at any time. */
function faultsOver(engine, seconds) {
  const faults = new Set();
  for (let done = 0; done < seconds; done += 0.016) {
    run(engine, 0.016);
    faults.add(engine.status().fault);
  }
  return [...faults];
}

describe('in normal use the guard', () => {
  it.each(ALGORITHM_IDS)('passes %s bit for bit', (algorithm) => {
    for (const arithmetic of ['float64', 'float32', 'fixed16']) {
      for (const amplitude of [0.1, 0.9, 1]) {
        const patch = { algorithm, arithmetic, amplitude, frequency: 997, phase: 0.3 };
        const expected = bare(patch, 0.05);
        const mustBeLimited =
          peakOf(expected) > (algorithm === 'resonator' ? Math.min(1.8 * amplitude, 0.85) : 1);
        if (mustBeLimited) continue;
        expect(play(patch, 0.05).findIndex((sample, n) => sample !== expected[n])).toBe(-1);
      }
    }
  });

  it('lets a textbook level of 1.8 be heard as it is', () => {
    const samples = play({ textbook: true, frequency: 15_000 }, 0.05);
    expect(fitSine(samples, RATE).amplitude).toBeCloseTo(0.1 / Math.cos((Math.PI * 15_000) / RATE), 6);
  });

  const sound = [
    'magic-circle',
    'direct-form',
    'reinsch',
    'waveguide',
    'vicanek',
    'parabola',
    'table',
    'resonator',
    'vector',
  ];
  it.each(sound)('raises no false alarm for %s from 0.01 Hz to just under Nyquist', (algorithm) => {
    for (const frequency of [0.01, 0.7, 9, 2000, 3990, 3999.5, 3999.999]) {
      const engine = prepareEngine({ patch: { algorithm, frequency }, sampleRate: 8000 });
      expect(faultsOver(engine, 3), `${frequency} Hz`).toEqual(['none']);
    }
  });

  it.each([
    [
      'a drag over the whole range',
      { frequency: 0.01 },
      [...drag('frequency', 0.01, 3999, 0, 0.5), set(0.6, { frequency: 0.01 })],
    ],
    ['a saw in a sweep', { wave: 'saw', frequency: 3000, sweep: 'log', sweepTo: 50, sweepSeconds: 0.8 }, []],
    ['a square with deep vibrato', { wave: 'square', vibrato: 1200, lfoRate: 40 }, []],
    ['a swarm', { wave: 'swarm', swarmSize: 64 }, [set(0.5, { swarmSize: 1 })]],
    ['a wave that dies away', { wave: 'custom', partials: [{ ratio: 1, level: 1, decay: 0.1 }] }, []],
    ['no partials', { wave: 'custom', partials: [] }, []],
    ['no level', { amplitude: 0 }, []],
  ])('raises no false alarm for %s', (_, patch, events) => {
    expect(faultsOver(prepareEngine({ patch, events, sampleRate: 8000 }), 1)).toEqual(['none']);
  });
});

describe('a method that goes wrong', () => {
  const retuned = { algorithm: 'direct-form', textbook: true, frequency: 1000 };

  it('is held to 6 dB over, undistorted, and its real level is reported', () => {
    const engine = prepareEngine({ patch: retuned, events: [set(0.01, { frequency: 100 })] });
    const samples = run(engine, 0.3);
    // At a zero crossing the two states differ by sin ω, which the new coefficient reads as this level.
    const realLevel = Math.sin((2 * Math.PI * 1000) / RATE) / Math.sin((2 * Math.PI * 100) / RATE);
    expect(engine.status().fault).toBe('limited');
    expect(engine.status().faultLevel).toBeCloseTo(realLevel, 2);
    expect(toDb(peakOf(samples) / 0.1)).toBeLessThan(6);
    expectNoClick(between(samples, 0.03), 100);
  });

  it('stays within full scale at full level', () => {
    expect(
      peakOf(play({ ...retuned, amplitude: 1 }, 0.1, [set(0.01, { frequency: 100 })])),
    ).toBeLessThanOrEqual(1);
  });

  describe.each([
    ['diverged', { algorithm: 'direct-form', arithmetic: 'float32', frequency: 1.5 }, 80],
    ['stalled', { arithmetic: 'fixed8', frequency: 20, phase: 1 }, 1],
    ['stalled', { arithmetic: 'fixed8', frequency: 20, textbook: true }, 1],
    ['unreachable', { algorithm: 'small-angle', frequency: 16_000 }, 0.1],
    ['unreachable', { frequency: 24_000 }, 0.1],
    ['unreachable', { wave: 'saw', frequency: 23_900 }, 0.1],
  ])('is %s with %o', (fault, patch, mostSeconds) => {
    function failed() {
      const engine = prepareEngine({ patch });
      let peak = 0;
      for (let done = 0; done < mostSeconds && engine.status().fault !== fault; done += 0.1) {
        peak = Math.max(peak, peakOf(run(engine, 0.1)));
      }
      return { engine, peak: Math.max(peak, peakOf(run(engine, 0.03))) };
    }

    it('and is silent, having never passed 6 dB over', () => {
      const { engine, peak } = failed();
      expect(peakOf(run(engine, 0.1))).toBe(0);
      expect(engine.status().fault).toBe(fault);
      expect(peak).toBeLessThan(0.1 * 10 ** (6 / 20));
    });

    it.each([
      [{ frequency: 3000 }],
      [{ algorithm: 'vector', frequency: Math.min(patch.frequency * 20, 16_000) }],
    ])('and comes back with %o', (change) => {
      const { engine } = failed();
      engine.schedule({ type: 'set', patch: change });
      run(engine, 0.1);
      expect(peakOf(run(engine, 0.1))).toBeGreaterThan(0.05);
      expect(engine.status().fault).toBe('none');
    });
  });

  it('is unreachable when an offset takes the right channel below 0 Hz', () => {
    const engine = prepareEngine({ patch: { frequency: 50, rightOffset: -60 } });
    run(engine, 0.01);
    expect(engine.status().fault).toBe('unreachable');
  });

  it('is not blamed for a left channel that nobody hears', () => {
    const engine = prepareEngine({ patch: { frequency: 24_010, rightOffset: -60, channels: 'right' } });
    run(engine, 0.01);
    expect(engine.status()).toMatchObject({ fault: 'none', soundingPartials: 1 });
  });

  it('does not click as a stall is muted', () => {
    expectNoClick(play({ arithmetic: 'fixed8', frequency: 20, phase: 1 }, 0.2), 20);
  });
});
