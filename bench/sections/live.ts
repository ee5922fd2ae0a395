import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { FlawCounter } from '../flaw-counter.ts';
import { SETTLE_MS, withLivePage } from '../live-page.ts';
import { printTable } from '../report.ts';
import { watchStolenTime } from '../stolen-time.ts';
import { openView, pressPlay, readStatus, readUnderruns } from '../visitor.ts';

const HOLD_SECONDS = 32;
const FIRST_CHORD_TRIALS = 10;

/** Holds 64 notes, through a stand-in for a MIDI keyboard. */
async function holdChord(page: Page): Promise<void> {
  await page.evaluate(() => {
    const port = Object.assign(new EventTarget(), {
      id: 'bench',
      name: 'Bench',
      type: 'input',
      state: 'connected',
    });
    const access = Object.assign(new EventTarget(), { inputs: new Map([[port.id, port]]) });
    Object.assign(navigator, { requestMIDIAccess: async () => access, benchPort: port });
  });
  await openView(page, 'Keys');
  await page.locator('summary', { hasText: 'MIDI keyboard' }).click();
  await page.getByRole('button', { name: 'Connect MIDI' }).click();
  await page.getByText('Bench').first().waitFor();
  await page.evaluate(() => {
    const port = (navigator as unknown as { benchPort: MIDIInput }).benchPort;
    for (let note = 24; note < 24 + 64; note++) {
      const event = Object.assign(new Event('midimessage'), { data: Uint8Array.of(0x90, note, 100) });
      port.dispatchEvent(event);
      port.onmidimessage?.(event);
    }
    scrollTo(0, 0);
  });
}

export async function live(): Promise<void> {
  const partials = Array.from(
    { length: 256 },
    (_, index) => `${1 + index / 20}:${(0.2 / (index + 1)).toFixed(5)}`,
  );
  const chordLink = `algorithm=vector&wave=custom&partials=${partials}`;
  const loads: [string, string, (page: Page) => Promise<void>][] = [
    ['one sine', '', pressPlay],
    ['a swarm of 16,384 on `vector`', 'algorithm=vector&wave=swarm&swarmSize=16384', pressPlay],
    ['a swarm of 65,536 on `vector`', 'algorithm=vector&wave=swarm&swarmSize=65536', pressPlay],
    ['a swarm of 65,536 on `magic-circle`', 'wave=swarm&swarmSize=65536', pressPlay],
    ['64 notes of 256 partials on `vector`', chordLink, holdChord],
  ];
  const rows: (string | number)[][] = [];
  for (const [name, link, start] of loads) {
    await withLivePage(link, async (page, sink) => {
      await start(page);
      await sleep(SETTLE_MS);
      const firstUnderruns = await readUnderruns(page);
      const flaws = new FlawCounter();
      const stop = sink.listen(flaws.push);
      const stolenShare = watchStolenTime();
      const readings = [];
      while (flaws.frames < HOLD_SECONDS * sink.sampleRate)
        readings.push(await sleep(1000).then(() => readStatus(page)));
      stop();
      const sounding = readings.map((reading) => reading.partials);
      const load = Math.max(...readings.map(({ loadPercent }) => loadPercent));
      rows.push([
        name,
        `${Math.min(...sounding)} to ${Math.max(...sounding)}`,
        `${load}%`,
        `${firstUnderruns}, ${(await readUnderruns(page)) - firstUnderruns}`,
        flaws.gaps,
        stolenShare(),
      ]);
    });
  }
  printTable(
    `Live for ${HOLD_SECONDS} s, with the page drawing`,
    [
      'sound',
      'partials sounding',
      'highest load',
      'underruns: starting, then',
      'gaps recorded',
      'stolen time',
    ],
    rows,
  );

  const counts: number[] = [];
  for (let trial = 0; trial < FIRST_CHORD_TRIALS; trial++) {
    await withLivePage(chordLink, async (page) => {
      await holdChord(page);
      await sleep(SETTLE_MS);
      counts.push(await readUnderruns(page));
    });
  }
  printTable(
    'That chord as the first sound of a new browser',
    ['underruns in each trial'],
    [[counts.join(', ')]],
  );
}
