import path from "node:path";

/** A path inside the installed package. Bundled code cannot tell where it is, so bin/plenum.cjs says. */
export function packagePath(...parts: string[]): string {
  return path.join(/* turbopackIgnore: true */ process.env.PLENUM_PACKAGE_ROOT ?? process.cwd(), ...parts);
}

/** A file made by scripts/build-cli.js, such as "count-thread.js". */
export function distFile(name: string): string {
  return packagePath("dist", name);
}
