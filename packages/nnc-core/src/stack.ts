/** The chain itself: a stack of distinct items that knows which ones it holds. */
export class Stack {
  length = 0;
  readonly items: Int32Array;
  private readonly held: Uint8Array;

  constructor(size: number) {
    this.items = new Int32Array(size);
    this.held = new Uint8Array(size);
  }

  top(): number {
    return this.items[this.length - 1];
  }

  /** The item below the top, or -1. */
  previous(): number {
    return this.length > 1 ? this.items[this.length - 2] : -1;
  }

  has(item: number): boolean {
    return this.held[item] === 1;
  }

  push(item: number): void {
    this.items[this.length++] = item;
    this.held[item] = 1;
  }

  pop(): void {
    this.held[this.items[--this.length]] = 0;
  }
}
