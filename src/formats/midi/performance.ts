import type { TimeDivision } from './chunks.ts';
import { CC, HIGHEST_VALUE } from './controllers.ts';
import { DrumMap } from './drum-map.ts';
import { mergeTracks } from './merge-tracks.ts';
import { MidiPort } from './midi-port.ts';
import type { MidiControl, MidiNote } from './midi-song.ts';
import { type FileStrike, NotePairing } from './note-pairing.ts';
import { TempoClock } from './tempo-clock.ts';
import type { TrackReader } from './track-reader.ts';
import { keyId, type SurveyedTrack } from './track-survey.ts';

/** For a note struck as its track ends, which is how a cut-off track often does end. */
const LAST_MOMENT_NOTE_SECONDS = 0.5;
export const MIDI_CONTROL_LIMIT = 1_000_000;

/** Plays a file's tracks on an imagined synthesizer, and writes down what would be heard. */
export class Performance {
  /** In order of start. */
  readonly notes: MidiNote[] = [];
  readonly controls: MidiControl[] = [];
  seconds = 0;
  /** How many notes nothing released. */
  unreleasedCount = 0;
  private readonly ports = new Map<number, MidiPort<FileStrike>>();
  private readonly drums = new DrumMap();
  private readonly pairing: NotePairing;
  /** Where a system exclusive message goes if its track names no port, as a first track of set-up seldom does. */
  private readonly mainPort: number;

  constructor(
    tracks: readonly SurveyedTrack[],
    private readonly division: TimeDivision,
  ) {
    this.pairing = new NotePairing(tracks);
    this.mainPort = tracks.reduce((lowest, { lowestPort }) => Math.min(lowest, lowestPort), Infinity);
  }

  /** Plays some of the tracks together, after all that came before. They share their tempo and their channels. */
  play(tracks: readonly SurveyedTrack[]): void {
    for (const port of this.ports.values()) port.reset();
    this.ports.clear();
    this.pairing.clear();
    const clock = new TempoClock(this.division, this.seconds);
    const trackEndSeconds = new Map<number, number>();
    mergeTracks(tracks, (event, trackIndex) => {
      this.seconds = clock.secondsAt(event.tick);
      trackEndSeconds.set(trackIndex, this.seconds);
      if (event.type === 'tempo') clock.setTempo(event.tick, event.value);
      else this.receive(event, trackIndex);
    });

    const allKeys = [...this.ports.values()].flatMap((port) => port.allKeys);
    for (const keys of allKeys) keys.endSustained();
    // These end with their own track, or one that broke off early would drone through the rest of the song.
    for (const strike of allKeys.flatMap(({ down }) => [...down])) {
      const { note } = strike;
      const trackEnd = trackEndSeconds.get(note.track) ?? note.start;
      const end = trackEnd > note.start ? trackEnd : trackEnd + LAST_MOMENT_NOTE_SECONDS;
      note.duration = end - note.start;
      this.seconds = Math.max(this.seconds, end);
      this.unreleasedCount++;
    }
  }

  private receive(event: TrackReader, trackIndex: number): void {
    const { type, port = 0, channel, number, value } = event;
    if (type === 'noteOn') this.strike(event, trackIndex);
    else if (type === 'noteOff') {
      const released = this.pairing.noteOff(keyId(event), trackIndex, this.seconds);
      if (released) this.portAt(port).keysOf(channel).release(released);
    } else if (type === 'controller') {
      if (number === CC.bank) this.drums.selectBank(port, channel, value);
      else if (number <= HIGHEST_VALUE) this.portAt(port).control(channel, number, value, this.seconds);
    } else if (type === 'bend') this.portAt(port).bend(channel, value);
    else if (type === 'program') this.drums.changeProgram(port, channel);
    else if (type === 'systemExclusive') {
      const target = event.port ?? this.mainPort;
      if (this.drums.receive(target, event.payload)) this.ports.get(target)?.reset();
    }
  }

  private strike(event: TrackReader, track: number): void {
    const { port = 0, channel, number: key } = event;
    const start = this.seconds;
    const velocity = event.value / HIGHEST_VALUE;
    const isDrum = this.drums.isDrum(port, channel);
    const note = { note: key, start, duration: 0, velocity, channel, port, track, isDrum };
    const strike: FileStrike = { key, start, state: 'down', note, next: undefined };
    const keys = this.portAt(port).keysOf(channel);
    this.notes.push(note);
    keys.strike(strike);
    const displaced = this.pairing.noteOn(keyId(event), strike);
    if (displaced) keys.release(displaced);
  }

  private portAt(port: number): MidiPort<FileStrike> {
    const known = this.ports.get(port);
    if (known) return known;
    const record = (channel: number, type: MidiControl['type'], value: number): void => {
      if (this.controls.length < MIDI_CONTROL_LIMIT)
        this.controls.push({ time: this.seconds, port, channel, type, value });
    };
    const opened = new MidiPort<FileStrike>({
      onEnd: ({ note }) => (note.duration = this.seconds - note.start),
      onChange: record,
      onSilence: (channel) => record(channel, 'silence', 0),
    });
    this.ports.set(port, opened);
    return opened;
  }
}
