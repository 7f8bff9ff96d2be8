// Finds a Chromium for the tests and the benchmark, and installs one if there is none.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap(name => folders.map(folder => join(folder, name))).find(existsSync);
}

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: 'inherit', timeout: 600_000 }).status === 0;

/** Only as root, or where sudo asks for no password. */
export function installSystemPackage(name) {
  if (!findOnPath(['apt-get'])) return false;
  const asRoot = (...args) => (process.getuid() === 0 ? succeeds(...args) : succeeds('sudo', '-n', ...args));
  return asRoot('apt-get', 'update', '-qq') && asRoot('apt-get', 'install', '-y', '-qq', name);
}

export function findChromium() {
  const named = process.env.CHROMIUM_BIN || process.env.CHROME_BIN;
  if (named && !existsSync(named)) throw new Error(`CHROMIUM_BIN or CHROME_BIN names ${named}, which does not exist.`);
  return named || findOnPath(CHROMIUM_NAMES) || [chromium.executablePath()].find(existsSync);
}

export function ensureChromium() {
  const playwright = join(dirname(createRequire(import.meta.url).resolve('playwright-core/package.json')), 'cli.js');
  if (!findChromium()) succeeds(process.execPath, playwright, 'install', '--no-shell', 'chromium');
  if (!findChromium()) installSystemPackage('chromium');
  if (!findChromium()) {
    throw new Error(
      'No Chromium was found, and none could be installed. Install Chromium or Chrome (on Debian: sudo apt-get install chromium), or set CHROMIUM_BIN to its executable.',
    );
  }
  return findChromium();
}

/** Nothing here needs the network, so Chromium is kept from using it. */
export const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const launchOptions = () => ({ executablePath: ensureChromium(), args: CHROMIUM_FLAGS });
