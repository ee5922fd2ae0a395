import captureUrl from '../../worklets/capture.ts?worker&url';

const RECORD_PATIENCE_MS = 2000;

/** `endSeconds` is the time just after the last sample, on the context's clock. */
export type OnSamples = (samples: Float32Array, endSeconds: number) => void;

/**
 * Hands over every sample that passes a node, in order and mixed to mono, which an AnalyserNode's snapshots
 * cannot do. Gives a function that ends it.
 */
export async function capture(source: AudioNode, onSamples: OnSamples): Promise<() => void> {
  const { context } = source;
  await context.audioWorklet.addModule(captureUrl);
  const node = new AudioWorkletNode(context, 'sinewright-capture', {
    channelCount: 1,
    channelCountMode: 'explicit',
    outputChannelCount: [1],
  });
  node.port.onmessage = ({ data }: MessageEvent<{ samples: Float32Array; endFrame: number }>) =>
    onSamples(data.samples, data.endFrame / context.sampleRate);
  // Its output is silence, and is connected only so that every browser runs it.
  source.connect(node).connect(context.destination);
  return () => {
    node.port.onmessage = null;
    node.port.postMessage('stop');
    source.disconnect(node);
    node.disconnect();
  };
}

/** The next `frames` samples of one channel. Undefined if they do not come, as from a context that has stopped. */
export async function record(
  source: AudioNode,
  channel: number,
  frames: number,
): Promise<Float32Array | undefined> {
  const { context } = source;
  const splitter = new ChannelSplitterNode(context, { numberOfOutputs: 2 });
  const chosen = new GainNode(context);
  source.connect(splitter).connect(chosen, channel);
  const recording = new Float32Array(frames);
  // The first batch may begin before the nodes are connected.
  let filled: number | undefined;
  let stopping: Promise<() => void> | undefined;
  const result = await new Promise<Float32Array | undefined>((resolve) => {
    setTimeout(resolve, (1000 * frames) / context.sampleRate + RECORD_PATIENCE_MS);
    stopping = capture(chosen, (samples) => {
      if (filled !== undefined && filled < frames)
        recording.set(samples.subarray(0, frames - filled), filled);
      filled = filled === undefined ? 0 : filled + samples.length;
      if (filled >= frames) resolve(recording);
    });
    stopping.catch(() => resolve(undefined));
  });
  stopping?.then(
    (stop) => stop(),
    () => undefined,
  );
  source.disconnect(splitter);
  return result;
}
