import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];
const UNPACKED = path.resolve("node_modules/.cache/plenum-chromium");

// Ubuntu's chromium-browser may be only a note telling you to install a snap.
const starts = (file: string) =>
  existsSync(file) && (process.platform === "win32" || spawnSync(file, ["--version"]).status === 0);

/** The package unpacks into TMPDIR, for one user only, so it is given a folder of this checkout's own. */
function unpack() {
  mkdirSync(path.dirname(UNPACKED), { recursive: true });
  const draft = mkdtempSync(`${UNPACKED}-`);
  const script = `
    import chromium from "@sparticuz/chromium";
    import { inflate } from "./node_modules/@sparticuz/chromium/build/esm/lambdafs.js";
    await chromium.executablePath();
    await inflate("node_modules/@sparticuz/chromium/bin/al2023.tar.br");`;
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    env: { ...process.env, TMPDIR: draft },
  });
  if (status !== 0) throw new Error(`Could not unpack Chromium: ${stderr}`);
  writeFileSync(
    path.join(draft, "fonts.conf"),
    `<fontconfig><include ignore_missing="yes">/etc/fonts/fonts.conf</include>
     <dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>`,
  );
  if (existsSync(UNPACKED)) rmSync(draft, { recursive: true });
  else renameSync(draft, UNPACKED);
}

/** Playwright launch options for PLENUM_BROWSER, else an installed Chrome, else the one from npm. */
export function findBrowser(): { executablePath: string; env?: Record<string, string> } {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const installed = process.env.PLENUM_BROWSER || [...onPath, ...USUAL_PLACES].find(starts);
  if (installed) return { executablePath: installed };
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("No Chrome or Chromium was found. Install one, or name it in PLENUM_BROWSER.");
  }
  if (!existsSync(UNPACKED)) unpack();
  return {
    executablePath: path.join(UNPACKED, "chromium"),
    env: {
      ...(process.env as Record<string, string>),
      LD_LIBRARY_PATH: path.join(UNPACKED, "al2023", "lib"),
      FONTCONFIG_FILE: path.join(UNPACKED, "fonts.conf"),
    },
  };
}
