import type { ErrorCode } from '../runtime/errors';

export interface Fault {
  code: ErrorCode;
  /** An absolute path. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1. */
  column: number;
  message: string;
  /** The lines around the place, with a mark under it. */
  frame: string;
}
