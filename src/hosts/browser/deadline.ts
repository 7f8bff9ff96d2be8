/** A timer that fires this late was held up by a busy page, and so were the answers that it waits for. */
const LATE_MS = 200;

/** Calls `expire` after `limit` ms without progress; 0 means never. Returns the function that cancels it. */
export function deadline(limit: number, expire: () => void, lastProgress = (): number => 0): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (milliseconds: number): void => {
    const due = Date.now() + milliseconds;
    timer = setTimeout(() => {
      const now = Date.now();
      const left = Math.max(lastProgress() + limit - now, now - due > LATE_MS && milliseconds > LATE_MS ? LATE_MS : 0);
      if (left > 0) wait(left);
      else expire();
    }, milliseconds);
  };
  if (limit && limit < 2 ** 31) wait(limit);
  return () => clearTimeout(timer);
}
