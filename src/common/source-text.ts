// A configuration as source text, to hand it to a worker or to another process.
import { literal } from './text';

function functionText(fn: unknown): string {
  const text = String(fn);
  if (/\[native code\]\s*\}$/.test(text)) return 'void 0';
  const isMethod = /^(?!(async\s+)?(function|class)\b)(?!async\s*\()[\w$* ]+\(/.test(text) && !/^[\w$ ]+=>/.test(text);
  return isMethod ? `Object.values({${text}})[0]` : text;
}

const isPlain = (value: object): boolean => !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** A function loses the variables around it. What cannot be written, such as an element or a cycle, is undefined. */
export function sourceText(value: unknown, around: unknown[] = []): string {
  if (typeof value === 'function') return functionText(value);
  if (typeof value !== 'object' || !value)
    return /^(string|number|boolean|object)$/.test(typeof value) ? literal(value) : 'void 0';
  if (Object.prototype.toString.call(value) === '[object RegExp]') return String(value);
  const inner = (member: unknown): string => sourceText(member, [...around, value]);
  if (around.includes(value)) return 'void 0';
  if (Array.isArray(value)) return `[${value.map(inner)}]`;
  if (!isPlain(value)) return 'void 0';
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${literal(key)}:${inner(member)}`)}}`;
}
