import { straightSkeleton } from '@nnchain/straight-skeleton';
import { expect } from 'vitest';
import { sweep } from '../src/straight-skeleton';
import { Wavefront } from '../src/wavefront/wavefront';
import { checkSkeleton } from './checker.js';

/** The skeleton keeps the rules, and equals the one that is found with no tree and no rounded numbers. */
export function expectAgreement(rings, speeds) {
  const slow = sweep(new Wavefront(rings, false, speeds));
  if (slow.nodes.includes(Infinity)) {
    expect(speeds).toContain(0);
    expect(() => straightSkeleton(rings, { speeds })).toThrow('never covered');
    return;
  }
  const fast = straightSkeleton(rings, { speeds });
  checkSkeleton(rings, fast, speeds);
  expect(fast.faceStarts).toEqual(slow.faceStarts);
  const size = fast.nodes.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const gap = (at, axis) =>
    Math.abs(fast.nodes[3 * fast.faceNodes[at] + axis] - slow.nodes[3 * slow.faceNodes[at] + axis]);
  const widest = fast.faceNodes.reduce(
    (most, _, at) => Math.max(most, gap(at, 0), gap(at, 1), gap(at, 2)),
    0,
  );
  expect(widest).toBeLessThanOrEqual(1e-13 * size);
}
