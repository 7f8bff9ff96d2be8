import { dictionary } from '../common/objects';
import { type Failure, pushReversed } from '../runtime/module';

export type Fail = (error: unknown) => void;

/** Finds what a node needs, at once or later, and calls one of the two. */
export type Expand<Node> = (node: Node, done: (needs: Node[]) => void, fail: Fail) => void;

/**
 * Expands all that `roots` reach, each node once, depth first, and as soon as it is known. Then calls `done`, or `fail`
 * for the first failure. A loop, so that no graph is too deep; it ends at once if every `expand` does.
 */
export function gather<Node extends { serial: number }>(
  roots: Node[],
  expand: Expand<Node>,
  done: () => void,
  fail: Fail,
): void {
  const seen = dictionary<boolean>();
  const stack: Node[] = [];
  let pendingCount = 0;
  let failure: Failure | undefined;
  /** A walk is under way, or the last has ended. */
  let isBusy = false;

  function onExpanded(needs: Node[]): void {
    pendingCount--;
    walk(needs);
  }

  function onFailed(error: unknown): void {
    failure ||= { error };
    walk([]);
  }

  function walk(nodes: Node[]): void {
    pushReversed(stack, nodes);
    if (isBusy) return;
    isBusy = true;
    for (let node = stack.pop(); node && !failure; node = stack.pop()) {
      if (seen[node.serial]) continue;
      seen[node.serial] = true;
      pendingCount++;
      expand(node, onExpanded, onFailed);
    }
    if (failure) fail(failure.error);
    else if (!pendingCount) done();
    else isBusy = false;
  }

  walk(roots);
}
