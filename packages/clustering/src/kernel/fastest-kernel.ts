import type { Kernel } from './kernel';
import { scriptKernel } from './script-kernel';
import { wasmKernel } from './wasm-kernel';

/** With fewer points times numbers than this, starting WebAssembly takes longer than it saves. */
const MIN_WASM_WORK = 500_000;

/** A kernel with a memory of `length` numbers, for all pairs of `count` points. */
export function fastestKernel(length: number, count: number): Kernel {
  return (length * count >= MIN_WASM_WORK ? wasmKernel(length) : undefined) ?? scriptKernel(length);
}
