// The memory that compiled code and its caller share, in cells of 8 bytes. A real number is a float64. An integer
// is the low half of a cell, and a 64-bit one takes two, so that copying cells as numbers never meets a NaN.

import type { Problem } from './errors.ts';

/** `fixed` has words over [−2, 2), and `q` over [−1, 1). Their length is read from the workspace. */
export const ARITHMETIC_KINDS = ['float64', 'float32', 'fixed', 'q'] as const;
export type ArithmeticKind = (typeof ARITHMETIC_KINDS)[number];

export const MOST_FRAMES = 128;
/** A bank is run in batches of this many partials. A batch holds a column for each cell of their records. */
export const BATCH_PARTIALS = 128;
export const LANES = 4;
/** 1.0 in the longest word that a bank can run in integers. Such a kernel's name ends in `.short`. */
export const SHORT_WORD_UNITS = 2 ** 14;

// What the caller sets.
export const CELL_W = 0;
export const CELL_HZ = 1;
export const CELL_RATE = 2;
export const CELL_PHASE = 3;
export const CELL_LEVEL = 4;
export const CELL_PARTIAL = 5;
export const CELL_TEXTBOOK = 6;
export const CELL_WANTS_SECOND = 7;
export const CELL_STEPS_PER_UNIT = 8;
export const CELL_WORD_STEP = 9;
/** 1 to truncate and 0 to round, and what is added before a value is cut to whole steps: 0 or a half. */
export const CELL_TRUNCATE = 10;
export const CELL_ROUNDING_BIAS = 11;
export const CELL_KNOB = 12;
// What the code sets: the turns of its loops, in steps, what `readPhase` found, and the first line to overflow.
export const CELL_LOOP_STEPS = 13;
export const CELL_COSINE = 14;
export const CELL_SINE = 15;
export const CELL_OVERFLOW_LINE = 16;

export const CELLS_OUT = 20;
export const CELLS_SECOND = CELLS_OUT + MOST_FRAMES;
/** The record of the one oscillator that scalar code works on. */
export const CELLS_RECORD = CELLS_SECOND + MOST_FRAMES;
/** For each frame, a vector of sums at the starting gains, and then one of sums at the gains' changes. */
export const CELLS_SUMS = 1024;
export const CELLS_BATCH = CELLS_SUMS + 4 * MOST_FRAMES;
/** The columns of a batch. */
export const COLUMN_GAIN = 0;
export const COLUMN_GAIN_CHANGE = 1;
export const COLUMNS_RECORD = 2;
/** What all partials share: tables, and whatever else does not depend on the pitch. */
export const CELLS_SHARED = 49_152;
export const WORKSPACE_PAGES = 28;

/** What a caller must know to run a program in one kind of arithmetic. Cells count from the record's start. */
export interface Layout {
  /** A record holds the coefficients, then the states that a corrected retune replaces, then the rest. */
  readonly coefficientCells: number;
  readonly replacedCells: number;
  readonly recordCells: number;
  readonly sharedCells: number;
  /** Those that the caller rounds to the arithmetic after `init`. */
  readonly roundedCells: readonly number[];
  /** In `q`, the line of `init` that sets each of them. */
  readonly roundedLines?: readonly number[];
  /** The steps of one sample and of one `init`, apart from the turns of their loops. */
  readonly sampleSteps: number;
  readonly initSteps: number;
  readonly hasLoops?: boolean;
  readonly usesHz?: boolean;
  readonly setsSecond?: boolean;
  readonly hasArraysInRecord?: boolean;
  /** Where `t` and `t32` are kept, for a text with no other state. */
  readonly turnsCell?: number;
  readonly turns32Cell?: number;
  /** Constant arrays: the workspace cell where each starts, and its cells as pairs of 32-bit halves. */
  readonly data?: readonly { readonly cell: number; readonly halves: readonly number[] }[];
}

/** Each returns 0, or the number of a problem, from 1. */
export interface Routines {
  /** Does the work that is the same at every pitch. */
  readonly prepare?: () => number;
  readonly init: () => number;
  /** Reads level × cos(phase) and level × sin(phase) from the states. */
  readonly readPhase?: () => number;
  readonly run: (frames: number) => number;
}

/** Adds `frames` of a batch's first `count` partials, a multiple of LANES, to the sums. */
export type BankKernel = (count: number, frames: number, gainsChange: number) => number;

/** A visitor's text, compiled. It is plain data, so it can be posted to another thread. */
export interface CompiledProgram {
  readonly text: string;
  readonly layouts: Readonly<Record<ArithmeticKind, Layout>>;
  /** WebAssembly that exports `float32.run` and so on. Empty for a broken text, whose one problem says why. */
  readonly scalar: Uint8Array;
  /** WebAssembly SIMD that exports a BankKernel for each kind that has one. */
  readonly banks: Uint8Array;
  readonly problems: readonly Problem[];
}
