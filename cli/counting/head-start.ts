// Node runs a new loop slowly until its optimising compiler has got to it, and for a city's count that wait is most of
// the time. So the build also compiles the loops to WebAssembly, and sends each one's first calls here.
import { wasmLoader, type Loaded } from "@/lib/common/wasm";

/** How a value crosses over. An "array" is copied in, and a "written" one back out as well. */
export type Shape = "unused" | "number" | "array" | "written" | [field: string, shape: Shape][];

/** These set the speed alone: any values give the same result. */
const LIMITS = {
  /** Less is done before WebAssembly would have started. */
  bytesToStart: 1 << 17,
  /** Less is done before it would have been copied. */
  leastBytes: 1 << 12,
  /** More, or more calls, outlast the compiler's wait, and are not worth the copying. */
  mostBytes: 1 << 23,
  calls: 100,
};

/** An array's length lies before it, and a structure has 8 bytes for each field. */
const WORD = 8;
const FIRST_ADDRESS = 1024;

type Loop = (...given: unknown[]) => unknown;
type Fields = Record<string, unknown>;

const bytesOf = (value: unknown, shape: Shape): number => {
  if (shape === "unused" || shape === "number") return 0;
  if (typeof shape === "string") return (value as ArrayBufferView).byteLength + 2 * WORD;
  return shape.reduce((sum, [field, own]) => sum + WORD + bytesOf((value as Fields)[field], own), 0);
};

const bytesIn = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

function call(loop: Loop, buffer: ArrayBuffer, given: unknown[], shapes: Shape[]): unknown {
  const [memory, view] = [new Uint8Array(buffer), new DataView(buffer)];
  const written: [Uint8Array, number][] = [];
  let free = FIRST_ADDRESS;
  const copyIn = (value: unknown, shape: Shape): number => {
    if (shape === "unused") return 0;
    if (shape === "number") return Number(value);
    const address = free;
    if (typeof shape === "string") {
      const bytes = bytesIn(value as Int32Array);
      view.setInt32(address, (value as Int32Array).length, true);
      memory.set(bytes, address + WORD);
      if (shape === "written") written.push([bytes, address + WORD]);
      free += WORD + WORD * Math.ceil(bytes.length / WORD);
      return address + WORD;
    }
    free += WORD * shape.length;
    shape.forEach(([field, own], at) =>
      view.setFloat64(address + WORD * at, copyIn((value as Fields)[field], own), true),
    );
    return address;
  };
  const result = loop(...shapes.map((shape, at) => copyIn(given[at], shape)));
  for (const [bytes, address] of written) bytes.set(memory.subarray(address, address + bytes.length));
  return result;
}

/** Gives a function that wraps a loop. Where WebAssembly cannot run, the wrapped loop is the plain one. */
export function headStart(
  base64: string,
  changes?: Partial<typeof LIMITS>,
): (name: string, plain: Loop, shapes: Shape[]) => Loop {
  const { bytesToStart, leastBytes, mostBytes, calls } = { ...LIMITS, ...changes };
  let started: [Loaded<Record<string, Loop>> | undefined] | undefined;
  return (name, plain, shapes) => {
    let callsLeft = calls;
    return (...given) => {
      if (callsLeft === 0) return plain(...given);
      callsLeft--;
      const bytes = shapes.reduce((sum, shape, at) => sum + bytesOf(given[at], shape), 0);
      if (bytes < (started ? leastBytes : bytesToStart) || bytes > mostBytes) return plain(...given);
      const [loaded] = (started ??= [wasmLoader<Record<string, Loop>>(base64)(FIRST_ADDRESS + mostBytes)]);
      return loaded ? call(loaded.exports[name], loaded.buffer, given, shapes) : plain(...given);
    };
  };
}
