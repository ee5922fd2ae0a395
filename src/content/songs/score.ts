import { parseNoteName } from '../../formats/note-names.ts';
import type { Song } from '../../songs/song.ts';
import { arrange } from '../../songs/timeline.ts';
import { listTracks } from '../../songs/tracks.ts';

/**
 * A piece written as text. A voice is a list of words: a note `F#4`, a chord `D4+F#4`, or a rest `-`, each with
 * `:steps` where its length differs from the last. A `|` must fall on a bar line, which catches a miscounted bar.
 */
export interface Score {
  readonly title: string;
  readonly composer: string;
  readonly stepsPerBar: number;
  readonly secondsPerBar: number;
  readonly voices: readonly { readonly name: string; readonly text: string; readonly velocity: number }[];
  /** The dynamics, as points of [bar, share of each voice's velocity] with straight lines between them. */
  readonly swell: readonly (readonly [number, number])[];
  /** From the start of this bar, counted from 1, the pace slackens. */
  readonly slowFromBar: number;
}

export interface WrittenNote {
  readonly note: number;
  readonly startStep: number;
  readonly endStep: number;
}

/** How much longer a step has become after one bar of slowing. */
const SLOWING_PER_BAR = 0.2;
const BREATH_SECONDS = 1;

export function readVoice(text: string, stepsPerBar: number): WrittenNote[] {
  const notes: WrittenNote[] = [];
  let [step, length] = [0, 1];
  for (const word of text.trim().split(/\s+/)) {
    if (word === '|') {
      if (step % stepsPerBar !== 0) throw new Error(`Bar ${Math.ceil(step / stepsPerBar)} is miscounted.`);
      continue;
    }
    const [chord, steps] = word.split(':');
    if (steps) length = Number(steps);
    for (const name of chord === '-' ? [] : chord.split('+')) {
      const note = parseNoteName(name);
      if (note === undefined) throw new Error(`${name} is not a note.`);
      notes.push({ note, startStep: step, endStep: step + length });
    }
    step += length;
  }
  return notes;
}

function swellAt(swell: Score['swell'], bar: number): number {
  const next = swell.findIndex(([pointBar]) => pointBar > bar);
  if (next < 0) return swell[swell.length - 1][1];
  const [[fromBar, from], [toBar, to]] = [swell[next - 1], swell[next]];
  return from + ((to - from) * (bar - fromBar)) / (toBar - fromBar);
}

export function performScore(score: Score): Song {
  const { title, composer, stepsPerBar, secondsPerBar, voices, swell, slowFromBar } = score;
  const barAt = (step: number): number => 1 + step / stepsPerBar;
  const secondsAt = (step: number): number => {
    const slowBars = Math.max(barAt(step) - slowFromBar, 0);
    return secondsPerBar * (step / stepsPerBar + (SLOWING_PER_BAR * slowBars ** 2) / 2);
  };
  const notes = voices.flatMap(({ text, velocity }, track) =>
    readVoice(text, stepsPerBar).map(({ note, startStep, endStep }) => ({
      note,
      track,
      channel: track,
      port: 0,
      isDrum: false,
      start: secondsAt(startStep),
      duration: secondsAt(endStep) - secondsAt(startStep),
      velocity: velocity * swellAt(swell, barAt(startStep)),
    })),
  );
  const timeline = arrange({ notes: notes.sort((a, b) => a.start - b.start), controls: [] });
  const tracks = listTracks(notes, (track) => voices[track].name);
  const seconds = timeline.seconds[timeline.seconds.length - 1] + BREATH_SECONDS;
  return { title, credit: composer, seconds, timeline, tracks, warnings: [] };
}
