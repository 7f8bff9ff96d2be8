import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deadline } from '../../src/hosts/browser/network/deadline.ts';

const END = 5000;

/** Times are in milliseconds. In each stretch of `busy` no timer can fire. */
const CASES = [
  { name: 'expires at its limit', limit: 1000, expires: [1000] },
  { name: 'of 0 never expires', limit: 0, expires: [] },
  { name: 'that is too long for a timer never expires', limit: 2 ** 31, expires: [] },
  { name: 'of Infinity never expires', limit: Infinity, expires: [] },
  { name: 'that is cancelled never expires', limit: 1000, cancel: 990, expires: [] },
  { name: 'counts from the last progress', limit: 1000, progress: [600, 1500], expires: [2500] },
  { name: 'can be cancelled after progress', limit: 1000, progress: [600], cancel: 1200, expires: [] },
  { name: 'overlooks a short delay', limit: 1000, busy: { 900: 1100 }, expires: [1100] },
  { name: 'gives a busy page time to take its answers', limit: 1000, busy: { 900: 2000 }, expires: [2200] },
  { name: 'gives that time only once', limit: 1000, busy: { 900: 2000, 2100: 3000 }, expires: [3000] },
];

for (const { name, limit, progress = [], busy = {}, cancel, expires } of CASES) {
  test(`a deadline ${name}`, t => {
    t.mock.timers.enable({ apis: ['setTimeout'] });
    let now = 0;
    t.mock.method(Date, 'now', () => now);
    const expired = [];
    const lastProgress = () => progress.findLast(time => time <= now) ?? 0;
    const stop = deadline(limit, () => expired.push(now), progress.length ? lastProgress : undefined);
    while (now < END) {
      const step = busy[now] ? busy[now] - now : 10;
      now += step;
      t.mock.timers.tick(step);
      if (now === cancel) stop();
    }
    assert.deepEqual(expired, expires);
  });
}
