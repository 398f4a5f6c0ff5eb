/** The part of WebAssembly that is used here. The language's own library has no types for it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** A module's functions, whose positions are in bytes, and its memory. */
export interface WasmInstance<Name extends string> {
  exports: Record<Name, (...values: number[]) => number>;
  buffer: ArrayBuffer;
}

const PAGE_BYTES = 65_536;

/** Null once compiling has failed, so that a page's security policy is not asked again. */
let compiled: Map<readonly number[], object> | null | undefined;

/** The least memory that was refused. A refusal is slow, so only less is asked for again. */
let refused = Infinity;

function compile(bytes: readonly number[]): object | undefined {
  if (compiled === null) return undefined;
  try {
    compiled ??= new Map();
    if (!compiled.has(bytes)) compiled.set(bytes, new WebAssembly.Module(Uint8Array.from(bytes)));
    return compiled.get(bytes);
  } catch {
    compiled = null;
    return undefined;
  }
}

/**
 * The module, with a memory of `length` doubles as its import `kernel.memory`. Undefined where
 * WebAssembly or its SIMD is missing or forbidden, or the memory is refused.
 */
export function instantiateWasm<Name extends string>(
  bytes: readonly number[],
  length: number,
): WasmInstance<Name> | undefined {
  const module = compile(bytes);
  if (!module || length >= refused) return undefined;
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((8 * length) / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(module, { kernel: { memory } });
    return { exports: exports as WasmInstance<Name>['exports'], buffer: memory.buffer };
  } catch {
    refused = length;
    return undefined;
  }
}
