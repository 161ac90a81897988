const PAGE_BYTES = 65536;

export interface Loaded<Exports> {
  exports: Exports;
  buffer: ArrayBuffer;
}

/**
 * Gives a function that starts a module with at least `bytes` of zeroed memory. That function returns nothing where
 * WebAssembly cannot run: in a page whose policy forbids it, on a processor with no SIMD, or with no memory to spare.
 */
export function wasmLoader<Exports>(base64: string): (bytes: number) => Loaded<Exports> | undefined {
  let compiled: WebAssembly.Module | undefined;
  return (bytes) => {
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
      const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
      const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
      return { exports: exports as Exports, buffer: memory.buffer };
    } catch {
      return undefined;
    }
  };
}
