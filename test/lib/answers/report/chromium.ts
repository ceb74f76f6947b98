import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export const NO_BROWSER = 'Chromium was not found: put it on PATH, or set CHROMIUM_PATH.';
const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

/** The machine's own Chromium, or nothing where it has none. */
export async function launchChromium() {
  const executablePath =
    process.env.CHROMIUM_PATH ||
    (process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
      .find(existsSync);
  return executablePath ? chromium.launch({ executablePath, args: QUIET }) : undefined;
}
