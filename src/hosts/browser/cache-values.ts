// Values in the store. Each has a checksum, so that a damaged one reads as none.
import { hash } from '../../shared/text';
import type { Store } from './store';

/** Code stays outside the JSON, which is faster. */
export interface Value<Data> {
  data: Data;
  code: string;
}

type Packed = [checksum: string, json: string, code: string];

/** The last line is a map, which is most of the code's length and none of its meaning. */
const checksum = (json: string, code: string): string =>
  hash(json) + hash(code.slice(0, code.lastIndexOf('\n'))) + code.length;

export type Write = Parameters<Store['write']>[0][number];

export function pack(key: string, { data, code }: Value<unknown>): Write {
  const json = JSON.stringify(data);
  const packed: Packed = [checksum(json, code), json, code];
  return [key, packed, json.length + code.length];
}

export function unpack<Data>(stored: unknown): Value<Data> | undefined {
  if (!Array.isArray(stored)) return undefined;
  try {
    const code: string = stored[2];
    return stored[0] === checksum(stored[1], code) ? { data: JSON.parse(stored[1]) as Data, code } : undefined;
  } catch {
    return undefined;
  }
}

/** Reads each key once, and all that are asked for in one turn in one transaction. */
export function batchedReader(store: Store): (key: string) => Promise<unknown> {
  const answers = new Map<string, Promise<unknown>>();
  let batch: { keys: string[]; values: Promise<unknown[]> } | undefined;

  function startBatch(): NonNullable<typeof batch> {
    const keys: string[] = [];
    const values = new Promise<unknown[]>(resolve =>
      queueMicrotask(() => {
        batch = undefined;
        store.read(keys, resolve);
      }),
    );
    return { keys, values };
  }

  return key => {
    let answer = answers.get(key);
    if (!answer) {
      batch ??= startBatch();
      const index = batch.keys.push(key) - 1;
      answer = batch.values.then(values => values[index]);
      answers.set(key, answer);
    }
    return answer;
  };
}
