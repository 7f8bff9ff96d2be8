// Finds a Chromium for the tests and the benchmark, and installs one if there is none.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap(name => folders.map(folder => join(folder, name))).find(existsSync);
}

function succeeds(command, args, env) {
  return spawnSync(command, args, { stdio: 'inherit', timeout: 600_000, env: { ...process.env, ...env } }).status === 0;
}

/** Does nothing unless this process is root already. */
export function installSystemPackage(name) {
  if (process.getuid?.() !== 0 || !findOnPath(['apt-get'])) return false;
  console.log(`Installing the system package ${name}, with apt-get.`);
  const apt = (...args) => succeeds('apt-get', args, { DEBIAN_FRONTEND: 'noninteractive' });
  return apt('update', '-qq') && apt('install', '-y', '-qq', '--no-install-recommends', name);
}

function downloadChromium() {
  console.log(`Downloading Playwright's Chromium to ${chromium.executablePath()}.`);
  const playwright = join(dirname(createRequire(import.meta.url).resolve('playwright/package.json')), 'cli.js');
  // Playwright tries several times, so a server that cannot be reached must be given up soon.
  const env = { PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: process.env.PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT ?? '10000' };
  succeeds(process.execPath, [playwright, 'install', '--no-shell', 'chromium'], env);
}

const isDebian = () => existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

function findChromium() {
  const named = process.env.CHROMIUM_BIN || process.env.CHROME_BIN;
  if (named && !existsSync(named)) throw new Error(`CHROMIUM_BIN or CHROME_BIN names ${named}, which does not exist.`);
  return named || findOnPath(CHROMIUM_NAMES) || [chromium.executablePath()].find(existsSync);
}

export function ensureChromium() {
  const installPackage = () => installSystemPackage('chromium');
  // Debian's package brings the libraries that Chromium needs. Ubuntu's is only a stand-in for a snap.
  const installers = isDebian() ? [installPackage, downloadChromium] : [downloadChromium, installPackage];
  for (const install of installers) {
    if (!findChromium()) install();
  }
  const found = findChromium();
  if (found) return found;
  throw new Error(
    'No Chromium was found, and none could be installed. Install Chromium or Chrome (on Debian, as root: apt-get install chromium), or set CHROMIUM_BIN to its executable.',
  );
}

/** Chromium without its windows and menus. It loads the tests' pages in two thirds of the time. */
const HEADLESS_SHELL = 'chromium-headless-shell';
/** On PATH Debian has a script that starts this. Karma would end the script, and leave the browser running. */
const DEBIAN_SHELL = `/usr/lib/chromium/${HEADLESS_SHELL}`;

/** The benchmark does not use this, since it measures the browser that people have. */
export function ensureTestBrowser() {
  if (process.env.CHROMIUM_BIN || process.env.CHROME_BIN) return ensureChromium();
  const findShell = () => [DEBIAN_SHELL].find(existsSync) ?? findOnPath([HEADLESS_SHELL, 'chrome-headless-shell']);
  if (!findShell() && !findChromium() && isDebian()) installSystemPackage(HEADLESS_SHELL);
  return findShell() ?? ensureChromium();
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
