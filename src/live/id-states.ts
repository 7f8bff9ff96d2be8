// What loading live knows of each id, beside its file in the graph.
import type { LoaderError } from '../runtime/errors';

/**
 * An id of which nothing is known is RequireJS's, unless the module that asks for it has been read here.
 *
 * - `expected`: a file that has been read names it where RequireJS will not say who asks: in the global `require`, or
 *   as a plugin.
 * - `delegated`: a graph counts on RequireJS for it.
 * - `suspect`: RequireJS has it as undefined, from a script that failed to parse or may have. It may be an ES module.
 * - `intercepted`: it is read here, whatever RequireJS has under the id.
 * - `running`: its script has started. This lasts only where the browser is fetching it again.
 * - `ran`: its script has run, and does not run again before an `undef`.
 */
export type State = 'unknown' | 'expected' | 'delegated' | 'suspect' | 'intercepted' | 'running' | 'ran';

export interface IdState {
  state: State;
  /** Why its script tag failed to parse. */
  scriptFault?: SyntaxError;
  /** Why it was delegated, which says more than RequireJS can if that fails too. */
  readError?: LoaderError;
  /** The list for its `define`, if it is an ES module that is compiled to one. */
  dependencies?: string[];
}

/** The states from which an id may enter each. From any other it stays where it is. */
const ENTERED_FROM: Record<State, State[]> = {
  unknown: ['suspect', 'intercepted'],
  expected: ['unknown'],
  delegated: ['unknown', 'expected', 'intercepted'],
  suspect: ['unknown', 'expected'],
  intercepted: ['unknown', 'expected', 'delegated', 'suspect'],
  running: ['unknown', 'expected', 'delegated', 'intercepted'],
  ran: ['running'],
};

export interface IdStates {
  of(id: string): IdState;
  enter(id: string, state: State): void;
  /** Whether the id is read here, or has been. */
  isOurs(id: string): boolean;
  /** For `undef`. RequireJS then no longer knows who asked, so an id that was read here stays so. */
  reset(id: string): void;
}

export function createIdStates(): IdStates {
  const states = new Map<string, IdState>();
  function of(id: string): IdState {
    const known = states.get(id) ?? { state: 'unknown' };
    states.set(id, known);
    return known;
  }
  const isOurs = (id: string): boolean => ['intercepted', 'running', 'ran'].includes(of(id).state);

  return {
    of,
    isOurs,
    enter(id, state) {
      if (ENTERED_FROM[state].includes(of(id).state)) of(id).state = state;
    },
    reset(id) {
      const { state, readError } = of(id);
      const kept = state === 'suspect' ? 'unknown' : state;
      states.set(id, { state: isOurs(id) ? 'intercepted' : kept, readError });
    },
  };
}
