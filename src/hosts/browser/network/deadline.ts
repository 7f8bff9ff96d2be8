import { ignore } from '../../../common/objects';
import { after } from '../timer';

/** A timer that fires this late was held up by a busy page, and so were the answers that it waits for. */
const LATE_MS = 200;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 0x7fffffff;

/**
 * Calls `expire` after `limit` ms without progress; 0 means never. `lastProgress` gives the time of the latest.
 * Returns the function that cancels it.
 */
export function deadline(limit: number, expire: () => void, lastProgress?: () => number): () => void {
  let cancel = ignore;

  function wait(milliseconds: number): void {
    const due = Date.now() + milliseconds;
    cancel = after(milliseconds, () => {
      const now = Date.now();
      // The grace is itself too short to earn another, so a page that is always busy still hears.
      const grace = now - due > LATE_MS && milliseconds > LATE_MS ? LATE_MS : 0;
      const left = Math.max(grace, lastProgress ? lastProgress() + limit - now : 0);
      if (left > 0) wait(left);
      else expire();
    });
  }

  if (limit && limit <= LONGEST_TIMER_MS) wait(limit);
  return () => cancel();
}
