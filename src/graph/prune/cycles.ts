// A barrel also decides where a cycle is entered, and so which of its files runs first. That shows only once the
// files have been read. Where pruning a barrel would run a file before what it needs, the barrel runs after all.
import type { File } from '../types';
import { barrelOf } from './barrel';

/** One import, as the linker will follow it. */
interface Step {
  /** The barrel that is pruned on the way, if any: the last, where there are several. */
  barrel?: File;
  file: File;
  /** The importer reads what it gets outside any function. */
  isEager: boolean;
}

/** A file whose imports are running. */
interface RunningFile {
  arrival: Step;
  /** Last first. */
  remaining: Step[];
}

function stepsOf({ edges, analysis }: File): Step[] {
  const eager = new Set(analysis.eagerRequests);
  return edges.flatMap((edge, index) => {
    if (edge.request.lazy) return [];
    return (edge.pruned?.edges ?? [edge]).flatMap(({ importer, target }) =>
      target?.kind === 'file'
        ? [{ barrel: edge.pruned && importer, file: target.file, isEager: eager.has(index) }]
        : [],
    );
  });
}

/** The barrels that were pruned within the package whose cycle the step closes. */
function barrelsLeadingTo(closing: Step, stack: RunningFile[]): File[] {
  const steps = [closing];
  for (let depth = stack.length - 1; depth >= 0; depth--) {
    const arrival = stack[depth]?.arrival;
    if (!arrival || arrival.file.package?.folder !== closing.file.package?.folder) break;
    steps.push(arrival);
  }
  return steps.flatMap(({ barrel }) => barrel ?? []);
}

/** Goes through the files in the order in which the linker would run them. */
function barrelsThatMustRun(files: File[]): File[] {
  const barrels = new Set<File>();
  const stack: RunningFile[] = [];
  const states = new Map<File, 'waiting' | 'done'>();
  function enter(arrival: Step): void {
    if (states.has(arrival.file) || arrival.file.isComplete) return;
    states.set(arrival.file, 'waiting');
    stack.push({ arrival, remaining: stepsOf(arrival.file).reverse() });
  }

  for (const root of files) {
    enter({ file: root, isEager: false });
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const step = frame.remaining.pop();
      if (!step) {
        states.set(frame.arrival.file, 'done');
        stack.pop();
      } else if (states.get(step.file) !== 'waiting') {
        enter(step);
      } else if (step.isEager || step.barrel) {
        for (const barrel of barrelsLeadingTo(step, stack)) barrels.add(barrel);
      }
    }
  }
  return [...barrels];
}

/** Marks each barrel that must run after all. Answers whether there was any. */
export function keepBarrelsOfCycles(files: File[]): boolean {
  const misjudged = barrelsThatMustRun(files)
    .map(barrelOf)
    .filter(barrel => !barrel.ordersCycle);
  for (const barrel of misjudged) barrel.ordersCycle = true;
  return misjudged.length > 0;
}
