import type { Skeleton } from '../skeleton';

/** The skeleton as it grows. Each face is a linked list of corners, counter-clockwise. */
export class Faces {
  /** Flat x, y, time. */
  private readonly nodes: number[] = [];
  private readonly nodeOf: number[] = [];
  private readonly nextOf: number[] = [];
  /** Each face's first corner. */
  private readonly firsts: number[] = [];

  /** Coordinates and times that come in are to be multiplied by these. */
  constructor(
    private readonly scale: number,
    private readonly timeScale: number,
  ) {}

  addNode(x: number, y: number, time: number): number {
    const { nodes, scale } = this;
    return nodes.push(x * scale, y * scale, time * this.timeScale) / 3 - 1;
  }

  addCorner(node: number): number {
    this.nextOf.push(-1);
    return this.nodeOf.push(node) - 1;
  }

  /** The next face begins at this corner, or is empty if that is −1. */
  addFace(corner: number): void {
    this.firsts.push(corner);
  }

  place(corner: number, node: number): void {
    this.nodeOf[corner] = node;
  }

  link(corner: number, next: number): void {
    this.nextOf[corner] = next;
  }

  toSkeleton(): Skeleton {
    const { firsts, nodeOf, nextOf } = this;
    const faceStarts = new Int32Array(firsts.length + 1);
    const faceNodes: number[] = [];
    firsts.forEach((first, face) => {
      for (
        let corner = first, last = -1;
        corner >= 0;
        corner = nextOf[corner] === first ? -1 : nextOf[corner]
      ) {
        if (nodeOf[corner] !== last) faceNodes.push((last = nodeOf[corner]));
      }
      // An edge that was overtaken at the start has swept nothing.
      let inner = faceStarts[face];
      while (inner < faceNodes.length && faceNodes[inner] < firsts.length) inner++;
      if (inner === faceNodes.length) faceNodes.length = faceStarts[face];
      faceStarts[face + 1] = faceNodes.length;
    });
    return {
      nodes: new Float64Array(this.nodes),
      faceStarts,
      faceNodes: new Int32Array(faceNodes),
    };
  }
}
