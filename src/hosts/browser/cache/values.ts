// Values in the store. Each has a checksum, so that a damaged one reads as none.
import { hash } from '../../../common/text';
import type { Store, Write } from './store';

/** Code stays outside the JSON, which is faster. */
export interface Value<Data> {
  data: Data;
  code: string;
}

type Packed = [checksum: string, json: string, code: string];

/** The last line is a map, which is most of the code's length and none of its meaning. */
const checksum = (json: string, code: string): string =>
  hash(json) + hash(code.slice(0, code.lastIndexOf('\n'))) + code.length;

/** Without a value, the write leaves nothing at the key. */
export function pack(key: string, unpacked?: Value<unknown>): Write {
  if (!unpacked) return { key, value: undefined, size: 0 };
  const { data, code } = unpacked;
  const json = JSON.stringify(data);
  const value: Packed = [checksum(json, code), json, code];
  return { key, value, size: json.length + code.length };
}

export function unpack<Data>(stored: unknown): Value<Data> | undefined {
  if (!Array.isArray(stored)) return undefined;
  const json: string = stored[1];
  const code: string = stored[2];
  try {
    return stored[0] === checksum(json, code) ? { data: JSON.parse(json) as Data, code } : undefined;
  } catch {
    return undefined;
  }
}

interface Batch {
  keys: string[];
  values: Promise<unknown[]>;
}

/** Reads each key once, and all that are asked for in one turn in one transaction. */
export function batchedReader(store: Store): (key: string) => Promise<unknown> {
  const answers = new Map<string, Promise<unknown>>();
  let batch: Batch | undefined;

  function startBatch(): Batch {
    const keys: string[] = [];
    const values = Promise.resolve().then(() => {
      batch = undefined;
      return store.read(keys);
    });
    return { keys, values };
  }

  function addToBatch(key: string): Promise<unknown> {
    batch ??= startBatch();
    const index = batch.keys.length;
    batch.keys.push(key);
    return batch.values.then(values => values[index]);
  }

  return key => {
    const answer = answers.get(key) ?? addToBatch(key);
    answers.set(key, answer);
    return answer;
  };
}
