const PAGE_BITS = 16;
const PAGE_LENGTH = 1 << PAGE_BITS;

/** Numbers kept in pages, so that growing never copies them. */
export class Column {
  length = 0;
  private readonly pages: Float64Array[] = [];

  push(value: number): void {
    const page = (this.pages[this.length >> PAGE_BITS] ??= new Float64Array(PAGE_LENGTH));
    page[this.length++ & (PAGE_LENGTH - 1)] = value;
  }

  at(row: number): number {
    return this.pages[row >> PAGE_BITS][row & (PAGE_LENGTH - 1)];
  }

  read(start: number, out: Float64Array): void {
    for (let n = 0; n < out.length; n++) out[n] = this.at(start + n);
  }
}
