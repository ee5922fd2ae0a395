import { clamp } from '../../base/math.ts';
import type { Song } from '../../songs/song.ts';
import { Observable } from '../observable.ts';
import type { Player } from '../player.ts';
import type { SongTransport, TransportListener } from './song-transport.ts';

/** Fetches the part that needs Tone.js. It gives nothing if that fails. */
export type TransportLoader = () => Promise<{ SongTransport: typeof SongTransport } | undefined>;

/**
 * The engine tells notes apart by number, so a song's are moved by a ten-thousandth of a cent to be voices of
 * their own. Its releases are sent ahead of time, and could not otherwise spare a key pressed in the meantime.
 */
const OWN_VOICE_SEMITONES = 1e-6;
const ownVoice = (note: number): number => (note > 0 ? note - OWN_VOICE_SEMITONES : OWN_VOICE_SEMITONES);

/** A song, the place in it, and whether it plays. Tone.js is loaded on the first `play`. */
export class SongPlayer {
  readonly song: Observable<Song>;
  readonly isPlaying = new Observable(false);
  /** In the song's own seconds, whatever the speed. */
  readonly positionSeconds = new Observable(0);
  /** 1 is the tempo as written. */
  readonly speed = new Observable(1);
  readonly isLooping = new Observable(false);
  /** The keys that the song is heard to hold. */
  readonly sounding = new Observable<ReadonlySet<number>>(new Set());

  private transport?: SongTransport;
  /** Sent to the synth and not yet heard, in order. */
  private coming: { time: number; note: number; isDown: boolean }[] = [];
  /** Goes up on each halt, so that a start that was waiting can tell that it is no longer wanted. */
  private haltCount = 0;
  private isCancellingNotes = false;

  constructor(
    private readonly player: Player,
    private readonly loadTransport: TransportLoader,
    song: Song,
  ) {
    this.song = new Observable(song);
    for (const setting of [this.speed, this.isLooping]) setting.subscribe(() => this.passOnSettings());
    player.silenceCount.subscribe(() => this.isCancellingNotes || this.finish());
  }

  /** Call it from a gesture. It takes over from the steady tone. */
  async play(): Promise<void> {
    if (this.isPlaying.value) return;
    this.isPlaying.set(true);
    this.player.stop();
    const { haltCount } = this;
    const [graph, part] = await Promise.all([this.player.open(), this.loadTransport()]);
    if (haltCount !== this.haltCount) return;
    if (!graph || !part) return this.halt();
    if (this.transport?.context !== graph.context) {
      this.transport?.dispose();
      this.transport = new part.SongTransport(graph.context, this.listener);
    }
    this.passOnSettings();
    this.transport.start(this.song.value, this.positionSeconds.value);
  }

  pause(): void {
    if (!this.isPlaying.value) return;
    this.halt();
    this.isCancellingNotes = true;
    this.player.silence();
    this.isCancellingNotes = false;
  }

  /** Goes to a place, in this song or another, and carries on playing if it was. */
  seek(seconds: number, song = this.song.value): void {
    const wasPlaying = this.isPlaying.value;
    this.pause();
    this.song.set(song);
    this.positionSeconds.set(clamp(seconds, 0, song.seconds));
    if (wasPlaying) void this.play();
  }

  private readonly listener: TransportListener = {
    onNote: (note, velocity, time) => {
      if (velocity > 0) this.player.noteOn(ownVoice(note), velocity, time);
      else this.player.noteOff(ownVoice(note), time);
      this.coming.push({ time, note, isDown: velocity > 0 });
    },
    onProgress: (time, songSeconds) => {
      this.positionSeconds.set(songSeconds);
      const heard = this.coming.splice(0, this.coming.findLastIndex((event) => event.time <= time) + 1);
      if (heard.length === 0) return;
      const sounding = new Set(this.sounding.value);
      for (const { note, isDown } of heard) sounding[isDown ? 'add' : 'delete'](note);
      this.sounding.set(sounding);
    },
    onEnd: () => this.finish(),
  };

  private passOnSettings(): void {
    if (!this.transport) return;
    this.transport.speed = this.speed.value;
    this.transport.isLooping = this.isLooping.value;
  }

  private halt(): void {
    this.haltCount++;
    this.transport?.stop();
    this.coming = [];
    this.sounding.set(new Set());
    this.isPlaying.set(false);
  }

  private finish(): void {
    this.halt();
    this.positionSeconds.set(0);
  }
}
