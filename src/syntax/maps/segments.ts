// Writes the segments of a source map as bytes. A general library makes an array for each segment first,
// which takes longer than parsing the file; this runs on every first visit.
import { latin1 } from '../../common/text';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const FIRST_SOURCE = DIGITS.charCodeAt(0);
const COMMA = 44;
const SEMICOLON = 59;
const LONGEST_SEGMENT = 24;

/** Kept from one writer to the next: allocating costs more than filling. */
let sharedBytes = new Uint8Array(1 << 16);
const decoder = typeof TextDecoder === 'function' ? new TextDecoder() : { decode: latin1 };

/** Base64 VLQ: the sign in the lowest bit, then five bits to a digit, whose sixth says that more follow. Returns the end. */
function writeNumber(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  for (; rest > 31; rest >>>= 5) bytes[at++] = DIGITS.charCodeAt((rest & 31) | 32);
  bytes[at] = DIGITS.charCodeAt(rest);
  return at + 1;
}

/** For code with one source, whose lines are the source's. Only one writer can be at work at a time. */
export class SegmentWriter {
  lineIsEmpty = true;
  private bytes = sharedBytes;
  private length = 0;
  // A segment counts from the one before it.
  private linesPassed = 0;
  private lastGenerated = 0;
  private lastOriginal = 0;

  add(generatedColumn: number, originalColumn: number): void {
    this.reserve();
    const { bytes } = this;
    let at = this.length;
    if (!this.lineIsEmpty) bytes[at++] = COMMA;
    at = writeNumber(bytes, at, generatedColumn - this.lastGenerated);
    bytes[at++] = FIRST_SOURCE;
    at = writeNumber(bytes, at, this.linesPassed);
    this.length = writeNumber(bytes, at, originalColumn - this.lastOriginal);
    this.lastGenerated = generatedColumn;
    this.lastOriginal = originalColumn;
    this.linesPassed = 0;
    this.lineIsEmpty = false;
  }

  endLine(): void {
    this.reserve();
    this.bytes[this.length++] = SEMICOLON;
    this.linesPassed++;
    this.lastGenerated = 0;
    this.lineIsEmpty = true;
  }

  /** Starts a line with a segment that maps to nothing. */
  addUnmapped(generatedColumn: number): void {
    this.length = writeNumber(this.bytes, this.length, generatedColumn);
  }

  toString(): string {
    return decoder.decode(this.bytes.subarray(0, this.length));
  }

  private reserve(): void {
    if (this.length + LONGEST_SEGMENT <= this.bytes.length) return;
    sharedBytes = new Uint8Array(this.bytes.length * 2);
    sharedBytes.set(this.bytes);
    this.bytes = sharedBytes;
  }
}
