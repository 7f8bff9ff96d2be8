import type { Fault } from '../project/fault';

export interface Findings {
  faults: Fault[];
  /** What runs, or may be harmless. */
  warnings: Fault[];
  /** Some import takes a default export and its module for one another, as Babel's AMD output allowed. */
  expectsBabel: boolean;
}
