import { clamp } from '../../base/math.ts';
import type { Song } from '../../songs/song.ts';
import { FULL_MIX } from '../../songs/tracks.ts';
import { Observable } from '../observable.ts';
import type { Player } from '../player.ts';
import { SongNotes } from './song-notes.ts';
import type { SongTransport, TransportListener } from './song-transport.ts';

/** Fetches the part that needs Tone.js. It gives nothing if that fails. */
export type TransportLoader = () => Promise<{ SongTransport: typeof SongTransport } | undefined>;

/** A song, the place in it, and whether it plays. Tone.js is loaded on the first `play`. */
export class SongPlayer {
  readonly song: Observable<Song>;
  readonly isPlaying = new Observable(false);
  /** In the song's own seconds, whatever the speed. */
  readonly positionSeconds = new Observable(0);
  /** 1 is the tempo as written. */
  readonly speed = new Observable(1);
  readonly isLooping = new Observable(false);
  readonly mix = new Observable(FULL_MIX);
  /** The keys that the song is heard to hold. */
  readonly sounding = new Observable<ReadonlySet<number>>(new Set());

  private transport?: SongTransport;
  private readonly notes = new SongNotes((event) => this.player.send(event));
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
    this.mix.subscribe((mix) => this.notes.setMix(mix, player.graph?.context.currentTime ?? 0));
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
    if (song !== this.song.value) this.mix.set(FULL_MIX);
    this.song.set(song);
    this.positionSeconds.set(clamp(seconds, 0, song.seconds));
    if (wasPlaying) void this.play();
  }

  private readonly listener: TransportListener = {
    onEvent: (event, track) => this.notes.send(event, track),
    onProgress: (time, songSeconds) => {
      this.positionSeconds.set(songSeconds);
      const [before, heard] = [this.sounding.value, this.notes.advanceTo(time)];
      if (heard.size !== before.size || [...heard].some((note) => !before.has(note)))
        this.sounding.set(heard);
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
    this.notes.clear();
    this.sounding.set(new Set());
    this.isPlaying.set(false);
  }

  private finish(): void {
    this.halt();
    this.positionSeconds.set(0);
  }
}
