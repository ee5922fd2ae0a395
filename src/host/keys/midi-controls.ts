import type { Strike } from '../../formats/midi/channel-keys.ts';
import { CC, HIGHEST_VALUE } from '../../formats/midi/controllers.ts';
import { CHANNEL_COUNT, MidiPort } from '../../formats/midi/midi-port.ts';
import type { HeldNotes, NoteOutput } from './held-notes.ts';

const [NOTE_OFF, NOTE_ON, CONTROL, PITCH_BEND] = [0x80, 0x90, 0xb0, 0xe0];

interface LiveStrike extends Strike {
  readonly source: string;
}

const sourceOf = (portId: string, channel: number): string => `midi ${channel} ${portId}`;

/** Plays the messages of MIDI ports, by the rules that a file's follow. */
export class MidiControls {
  private readonly ports = new Map<string, MidiPort<LiveStrike>>();
  /** The channels that the engine is following. Any other gets its whole expression with its next note. */
  private readonly followed = new Set<string>();
  /** It stands in for the time, since no two messages come at one instant. */
  private messageCount = 0;

  constructor(
    private readonly held: HeldNotes,
    private readonly output: NoteOutput,
  ) {}

  receive(portId: string, [status, first, second]: Iterable<number>): void {
    // Every message that matters here has three bytes.
    if (second === undefined) return;
    const port = this.portAt(portId);
    const [kind, channel] = [status & 0xf0, status & 0x0f];
    this.messageCount++;
    if (kind === CONTROL) port.control(channel, first, second, this.messageCount);
    else if (kind === PITCH_BEND) port.bend(channel, (second << 7) | first);
    else if (kind === NOTE_ON || kind === NOTE_OFF) {
      // A key cannot be down twice, so a new strike releases it too.
      const keys = port.keysOf(channel);
      const earlier = keys.latestOn(first);
      if (earlier) keys.release(earlier);
      if (kind === NOTE_ON && second > 0) this.strike(portId, channel, first, second / HIGHEST_VALUE);
    }
  }

  /** Lets go of all that a port held, since it will send no more. */
  unplug(portId: string): void {
    this.ports.delete(portId);
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      this.held.releaseSource(sourceOf(portId, channel));
      this.followed.delete(sourceOf(portId, channel));
    }
  }

  /** After the synth has been silenced or replaced: lifts every key and pedal, and rests the wheels. */
  letGo(): void {
    this.followed.clear();
    for (const portId of this.ports.keys())
      for (let channel = 0; channel < CHANNEL_COUNT; channel++)
        for (const controller of [CC.resetControllers, CC.allNotesOff])
          this.receive(portId, [CONTROL | channel, controller, 0]);
  }

  private strike(portId: string, channel: number, key: number, velocity: number): void {
    const port = this.portAt(portId);
    const source = sourceOf(portId, channel);
    port.keysOf(channel).strike({ key, source, start: this.messageCount, state: 'down' });
    if (!this.followed.has(source))
      this.output.send({ type: 'control', channel: source, ...port.expressionOf(channel) });
    this.followed.add(source);
    this.held.press(source, key, key, velocity);
  }

  private portAt(portId: string): MidiPort<LiveStrike> {
    const port =
      this.ports.get(portId) ??
      new MidiPort<LiveStrike>({
        onEnd: ({ source, key }) => this.held.release(source, key),
        onChange: (number, field, value) => {
          const channel = sourceOf(portId, number);
          if (this.followed.has(channel)) this.output.send({ type: 'control', channel, [field]: value });
        },
        onSilence: (number) => this.output.send({ type: 'cut', channel: sourceOf(portId, number) }),
      });
    this.ports.set(portId, port);
    return port;
  }
}
