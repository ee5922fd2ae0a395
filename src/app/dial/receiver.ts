import { DtmfDetector } from '../../dtmf/detector.ts';
import type { AudioGraph } from '../../host/audio-graph.ts';
import { capture } from '../../host/capture.ts';
import type { App } from '../app.ts';

export interface Hearing {
  /** How far it has listened, on the context's clock. */
  readonly seconds: number;
  /** Those that are new since the last hearing. */
  readonly digits: string;
  readonly levelsDb: readonly number[];
}

/** The far end of the line: a detector on the page's real output, which knows nothing of what was dialled. */
export class Receiver {
  private line?: { graph: AudioGraph; opened: Promise<(() => void) | undefined> };

  constructor(
    private readonly app: App,
    private readonly onHearing: (hearing: Hearing) => void,
  ) {}

  /** Settles once it is listening, or with false if it cannot. */
  async listenTo(graph: AudioGraph): Promise<boolean> {
    if (this.line?.graph !== graph) {
      this.close();
      const detector = new DtmfDetector(graph.context.sampleRate);
      const onSamples = (samples: Float32Array, seconds: number): void =>
        this.onHearing({ seconds, digits: detector.push(samples), levelsDb: [...detector.levelsDb] });
      this.line = {
        graph,
        opened: this.app.loadPart('The detector', () => capture(graph.output, onSamples)),
      };
    }
    return (await this.line.opened) !== undefined;
  }

  close(): void {
    void this.line?.opened.then((stop) => stop?.());
    this.line = undefined;
  }
}
