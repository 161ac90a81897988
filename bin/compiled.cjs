// Runs a CommonJS bundle from the bytecode that the build saved beside it, since compiling costs as much as a small count.
const { readFileSync, renameSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { Script } = require("node:vm");

const cacheOf = (file) => `${file}.cache`;

/** V8 compares only the source's length, and its own version. So a cache starts with all that it was made from. */
const originOf = (source) => [Buffer.from(`${process.version} ${process.arch} ${source.length}\n`), source];

function readCache(file, source) {
  let cache;
  try {
    cache = readFileSync(cacheOf(file));
  } catch {
    return undefined;
  }
  for (const part of originOf(source)) {
    if (!part.equals(cache.subarray(0, part.length))) return undefined;
    cache = cache.subarray(part.length);
  }
  return cache;
}

/** Returns whether the cache was used, and a function that saves one with everything compiled so far. */
exports.run = (file) => {
  const source = readFileSync(file);
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
    filename: file,
    cachedData: readCache(file, source),
  });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle.exports, createRequire(file), bundle, file, path.dirname(file));
  const save = () => {
    const draft = `${cacheOf(file)}.${process.pid}`;
    writeFileSync(draft, Buffer.concat([...originOf(source), script.createCachedData()]));
    renameSync(draft, cacheOf(file));
  };
  return { cached: script.cachedDataRejected === false, save };
};
