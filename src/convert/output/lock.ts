// Lets one run at a time change an output folder.
import { mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errnoOf, retryIfBusy } from '../../hosts/node/disk';
import type { Progress } from '../../project/progress';

const LOCK = '.requirejs-es6.lock';
const RETRY_MS = 25;
const RENEW_MS = 2_000;
/** For a holder on another machine, or one whose process id has been given out again. */
const ABANDONED_MS = 60_000;

function tryToTake(path: string): boolean {
  try {
    writeFileSync(path, `${process.pid} ${hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errnoOf(error) === 'EEXIST') return false;
    throw error;
  }
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errnoOf(error) === 'ESRCH';
  }
}

function isAbandoned(path: string): boolean {
  try {
    const holder = readFileSync(path, 'utf8');
    const [pid, host] = holder.split(' ');
    const isDead = host === hostname() && hasEnded(Number(pid));
    const isOld = Math.abs(Date.now() - statSync(path).mtimeMs) > ABANDONED_MS;
    // Another run that waits may have taken it over meanwhile.
    return (isDead || isOld) && readFileSync(path, 'utf8') === holder;
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return false;
    throw error;
  }
}

function renew(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // The folder has been deleted, which the run's next write will report.
  }
}

/** Waits its turn, then runs `work`. `pause` throws to give up waiting. */
export async function withLock<Result>(
  out: string,
  pause: Progress['pause'],
  work: () => Promise<Result>,
): Promise<Result> {
  const path = join(out, LOCK);
  mkdirSync(out, { recursive: true });
  while (!tryToTake(path)) {
    if (isAbandoned(path)) rmSync(path, { force: true });
    else await sleep(RETRY_MS);
    await pause();
  }
  const renewal = setInterval(renew, RENEW_MS, path).unref();
  try {
    return await work();
  } finally {
    clearInterval(renewal);
    retryIfBusy(() => rmSync(path, { force: true }));
  }
}
