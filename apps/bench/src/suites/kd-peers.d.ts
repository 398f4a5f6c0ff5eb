// The parts of two untyped peers that the k-d tree suite calls.
declare module 'static-kdtree' {
  export default function createTree(points: number[][]): {
    nn(point: number[]): number;
    knn(point: number[], k: number): number[];
  };
}

declare module 'kd-tree-javascript' {
  const library: {
    kdTree: new (
      points: number[][],
      distance: (a: number[], b: number[]) => number,
      axes: number[],
    ) => { nearest(point: number[], k: number): unknown[] };
  };
  export default library;
}
