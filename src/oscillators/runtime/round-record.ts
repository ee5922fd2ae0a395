import * as memory from '../../compiler/workspace.ts';

/** Rounds what `init` left in the record to the arithmetic: once, and always to the nearest. */
export function roundRecord(cells: Float64Array, layout: memory.Layout, kind: memory.ArithmeticKind): void {
  const { roundedCells, roundedLines } = layout;
  const limit = kind === 'q' ? 1 : 2;
  const step = cells[memory.CELL_WORD_STEP];
  for (let index = 0; index < roundedCells.length; index++) {
    const cell = memory.CELLS_RECORD + roundedCells[index];
    if (kind === 'float32') {
      cells[cell] = Math.fround(cells[cell]);
      continue;
    }
    const word = Math.floor(cells[cell] * cells[memory.CELL_STEPS_PER_UNIT] + 0.5) * step;
    if (roundedLines && Math.abs(word) > limit) cells[memory.CELL_OVERFLOW_LINE] ||= roundedLines[index];
    cells[cell] = word >= limit ? limit - step : word < -limit ? -limit : word;
  }
}
