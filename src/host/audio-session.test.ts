import { afterEach, expect, it, vi } from 'vitest';
import { claimAudioSession, claimInput } from './audio-session.ts';

afterEach(() => vi.unstubAllGlobals());

it('allows recording for as long as an input is open, though Play is pressed', () => {
  const audioSession = { type: 'auto' };
  vi.stubGlobal('navigator', { audioSession });
  const [first, second] = [claimInput(), claimInput()];
  first();
  first();
  claimAudioSession();
  expect(audioSession.type).toBe('play-and-record');
  second();
  expect(audioSession.type).toBe('playback');
});
