const BLOCK_ROWS = 4096;
const CHUNK_BYTES = 1 << 16;
const encoder = new TextEncoder();

/** Lines of text kept as UTF-8, to be given in any order. Ten million strings would not fit in the heap. */
export class RowBytes {
  private readonly blocks: Uint8Array[] = [];
  /** For each block, where each of its rows starts, and where the last ends. */
  private readonly starts = [new Uint32Array(BLOCK_ROWS + 1)];
  private bytes = new Uint8Array(CHUNK_BYTES);
  private length = 0;
  private rowsInBlock = 0;

  /** Adds text to the present row, and one ASCII character after it. */
  add(text: string, after: number): void {
    const most = this.length + 3 * text.length + 1;
    if (most > this.bytes.length) {
      const larger = new Uint8Array(2 * most);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const { bytes } = this;
    let end = this.length;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) {
        end += encoder.encodeInto(text.slice(at), bytes.subarray(end)).written;
        break;
      }
      bytes[end++] = code;
    }
    bytes[end] = after;
    this.length = end + 1;
  }

  endRow(): void {
    this.starts[this.blocks.length][++this.rowsInBlock] = this.length;
    if (this.rowsInBlock === BLOCK_ROWS) this.endBlock();
  }

  private endBlock(): void {
    this.blocks.push(this.bytes.slice(0, this.length));
    this.starts.push(new Uint32Array(BLOCK_ROWS + 1));
    this.length = this.rowsInBlock = 0;
  }

  /** These rows, or else all of them as they came. No row may be added after this. */
  *chunks(order?: ArrayLike<number>): Generator<Uint8Array> {
    this.endBlock();
    if (!order) yield* this.blocks;
    else for (let at = 0; at < order.length; at += BLOCK_ROWS) yield this.gather(order, at);
  }

  /** The rows lie far apart. Short loops, whose steps do not wait for each other, fetch them side by side. */
  private gather(order: ArrayLike<number>, from: number): Uint8Array {
    const count = Math.min(BLOCK_ROWS, order.length - from);
    const starts = new Uint32Array(count);
    const offsets = new Uint32Array(count + 1);
    const blockAt = (at: number): number => Math.floor(order[from + at] / BLOCK_ROWS);
    for (let at = 0; at < count; at++) {
      const row = order[from + at] % BLOCK_ROWS;
      const inBlock = this.starts[blockAt(at)];
      starts[at] = inBlock[row];
      offsets[at + 1] = offsets[at] + inBlock[row + 1] - inBlock[row];
    }
    const chunk = new Uint8Array(offsets[count]);
    for (let at = 0; at < count; at++) chunk[offsets[at]] = this.blocks[blockAt(at)][starts[at]];
    for (let at = 0; at < count; at++) {
      const bytes = this.blocks[blockAt(at)];
      const shift = starts[at] - offsets[at];
      for (let i = offsets[at] + 1, end = offsets[at + 1]; i < end; i++)
        chunk[i] = bytes[i + shift];
    }
    return chunk;
  }
}
