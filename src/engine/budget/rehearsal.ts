import type { Engine } from '../engine.ts';
import type { Command } from '../patch/events.ts';
import type { VoiceConfig } from '../voices/voice-config.ts';
import { MAX_VOICES } from '../voices/voice-pool.ts';

/** A note starts on every other step, and each voice gets two. */
const STEP_COUNT = 4 * MAX_VOICES;
/** After this many steps, all the notes are dropped. */
const SCENE_STEPS = 16;
/** For each voice: about its share of the budget in a full chord. */
const PARTIALS = { vector: 256, other: 16 };
/** Far past full scale, to bring the headroom and the limiter into play. */
const LOUD_VELOCITY = 100;

/** Engines on one thread take turns, so that many new ones cannot add up to a dropout. */
let lastFrame = -1;

/** V8 throws optimized code away when it first takes a branch, so these take those that real playing does. */
function commandsAt(step: number): Command[] {
  if (step % 2 === 1) {
    const control: Command = { type: 'control', id: step - 1, pan: step % 8 === 1 ? 0.5 : 0 };
    // The first note of a scene is spared, and so gets past its attack.
    return step % SCENE_STEPS === 3 ? [control] : [{ type: 'cut', id: step - 3 }, control];
  }
  const velocity = step % SCENE_STEPS === 8 ? LOUD_VELOCITY : 0.5;
  return [{ type: 'noteOn', id: step, note: 24 + ((step / 2) % 3) * (step % 24), velocity }];
}

/**
 * A big first chord would miss its deadline: its voices have no memory yet, and JavaScript is tens of times slower
 * until it has run for a while. So while a live engine is silent, each voice in turn plays a note that nobody hears.
 */
export class Rehearsal {
  private config?: VoiceConfig;
  private stepCount = 0;

  constructor(private readonly engine: Engine) {}

  restart(): void {
    this.config = undefined;
  }

  /** Call it once for each block, with the frame that the thread is at. */
  stepInTurn(frame: number): void {
    if (frame !== lastFrame && this.step()) lastFrame = frame;
  }

  /** Whether there was anything to do. */
  step(): boolean {
    const { engine } = this;
    const { config } = engine.context;
    if (config !== this.config) this.stepCount = 0;
    this.config = config;
    // A visitor's program may cost anything.
    if (this.stepCount === STEP_COUNT || engine.isSounding || config.driver.program) return false;
    const partials = PARTIALS[config.driver.method.family === 'bank' ? 'vector' : 'other'];
    // Now and then partials leave and join, as those of a big chord do.
    engine.rehearse(commandsAt(this.stepCount), this.stepCount % 8 === 0 ? partials / 2 : partials);
    if (this.stepCount % SCENE_STEPS === 10) engine.skipRehearsalToSustain();
    if (++this.stepCount % SCENE_STEPS === 0) engine.endRehearsal();
    return true;
  }
}
