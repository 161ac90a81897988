import { baseUrl, config, configure } from "./config";
import { readSetting, writeSetting } from "./settings";

const SETTING = "last-address";

/** The web process records its address, so that links made by other processes lead to it. */
export async function rememberAddress(): Promise<void> {
  await writeSetting(SETTING, baseUrl());
}

export async function recallAddress(): Promise<void> {
  if (!config().publicUrl) configure({ publicUrl: await readSetting(SETTING) });
}
