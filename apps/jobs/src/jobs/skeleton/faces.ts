import type { Skeleton } from '@nnchain/straight-skeleton';

/** Each face that is not empty, as its edge's number, its nodes, and its edge's direction. */
export function facesOf({
  nodes,
  faceStarts,
  faceNodes,
}: Skeleton): { edge: number; face: number[]; angle: number }[] {
  return Array.from(faceStarts.subarray(1), (end, edge) => {
    const face = [...faceNodes.subarray(faceStarts[edge], end)];
    const [from, to] = face;
    return {
      edge,
      face,
      angle: Math.atan2(nodes[3 * to + 1] - nodes[3 * from + 1], nodes[3 * to] - nodes[3 * from]),
    };
  }).filter(({ face }) => face.length > 0);
}
