const KEY = Symbol.for("plenum.process-wide");

/** One value per process: the command and each Next bundle hold their own copy of every module. */
export function processWide<T>(name: string, create: () => T): T {
  const holder = globalThis as { [KEY]?: Map<string, unknown> };
  const values = (holder[KEY] ??= new Map());
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as T;
}
