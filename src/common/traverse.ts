// Searches of a directed graph, as loops so that no graph is too deep.
import { addToList } from './maps';

type Successors<Node> = (node: Node) => Node[];

/** The roots and all that they lead to, the nearest first. */
export function reach<Node>(roots: Iterable<Node>, successorsOf: Successors<Node>): Set<Node> {
  const reached = new Set(roots);
  // The set grows while it is gone through.
  for (const node of reached) for (const successor of successorsOf(node)) reached.add(successor);
  return reached;
}

interface Traversal<Node> {
  entered: Node[];
  /** Each node after those that it leads to: the order in which modules run. */
  left: Node[];
}

/** Passes over the nodes in `seen`, and adds to it. */
export function depthFirst<Node>(
  roots: Iterable<Node>,
  successorsOf: Successors<Node>,
  seen = new Set<Node>(),
): Traversal<Node> {
  const traversal: Traversal<Node> = { entered: [], left: [] };
  const path: { node: Node; rest: Iterator<Node> }[] = [];
  function enter(node: Node): void {
    if (seen.has(node)) return;
    seen.add(node);
    traversal.entered.push(node);
    path.push({ node, rest: successorsOf(node).values() });
  }

  for (const root of roots) {
    enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const next = step.rest.next();
      if (next.done) {
        traversal.left.push(step.node);
        path.pop();
      } else {
        enter(next.value);
      }
    }
  }
  return traversal;
}

/** For each of `nodes`, those that lead straight to it. */
export function predecessors<Node>(nodes: Iterable<Node>, successorsOf: Successors<Node>): Successors<Node> {
  const found = new Map<Node, Node[]>();
  for (const node of nodes) for (const successor of successorsOf(node)) addToList(found, successor, node);
  return node => found.get(node) ?? [];
}

/** The strongly connected components, each before those that it leads to, by Kosaraju's two passes. */
export function componentsOf<Node>(roots: Iterable<Node>, successorsOf: Successors<Node>): Node[][] {
  const { left } = depthFirst(roots, successorsOf);
  const predecessorsOf = predecessors(left, successorsOf);
  const seen = new Set<Node>();
  const components = left.toReversed().map(node => depthFirst([node], predecessorsOf, seen).entered);
  return components.filter(component => component.length);
}
