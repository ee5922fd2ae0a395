// Safari's audio session. Left to itself, iOS mutes the page when the silent switch is on. Set to playback alone,
// it allows no input.

let inputCount = 0;

export function claimAudioSession(): void {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = inputCount > 0 ? 'play-and-record' : 'playback';
}

/** Gives a function that ends the claim. It may be called more than once. */
export function claimInput(): () => void {
  let isHeld = true;
  inputCount++;
  claimAudioSession();
  return () => {
    if (isHeld) inputCount--;
    isHeld = false;
    claimAudioSession();
  };
}
