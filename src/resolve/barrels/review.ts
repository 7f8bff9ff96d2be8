// A barrel also decides where a cycle is entered, and so which of its files runs first. That shows only once the
// files have been read. Where a way past a barrel would run a file before what it needs, the barrel runs after all.
import { tableOf } from './tables';
import type { GraphEdge, GraphFile, SearchNotes } from './types';

/** One import, as the linker will follow it. */
interface Step {
  /** The barrel that is passed by on the way, if any: the last, where there are several. */
  barrel?: GraphFile;
  file: GraphFile;
  /** The importer reads what it gets outside any function. */
  isEager: boolean;
}

/** A file whose imports are running. */
interface Frame {
  arrival: Step;
  /** Last first. */
  remaining: Step[];
}

function stepsOf({ edges, analysis }: GraphFile): Step[] {
  const eager = new Set(analysis.eagerRequests);
  return edges.flatMap((edge, index) => {
    if (edge.request.lazy) return [];
    return (edge.bypass?.edges ?? [edge]).flatMap(({ importer, target }) =>
      target?.file ? [{ barrel: edge.bypass && importer, file: target.file, isEager: eager.has(index) }] : [],
    );
  });
}

/** The barrels that were passed by within the package whose cycle the step closes. */
function barrelsLeadingTo(closing: Step, stack: Frame[]): GraphFile[] {
  const steps = [closing];
  for (let depth = stack.length - 1; depth >= 0; depth--) {
    const arrival = stack[depth]?.arrival;
    if (!arrival || arrival.file.package?.folder !== closing.file.package?.folder) break;
    steps.push(arrival);
  }
  return steps.flatMap(({ barrel }) => barrel ?? []);
}

/** Goes through the files in the order in which the linker would run them. */
function barrelsThatMustRun(files: GraphFile[]): GraphFile[] {
  const barrels = new Set<GraphFile>();
  const stack: Frame[] = [];
  const states = new Map<GraphFile, 'waiting' | 'done'>();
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

/**
 * `files` are those of one walk, and `bypassing` their edges that pass a barrel. Marks each barrel that must run after
 * all, and then answers false: the walk has to follow those edges again.
 */
export function confirmBypasses(files: Set<GraphFile>, bypassing: GraphEdge[], notes?: SearchNotes): boolean {
  const misjudged = barrelsThatMustRun([...files])
    .map(tableOf)
    .filter(table => table.isSkippable);
  for (const table of misjudged) table.isSkippable = false;
  for (const stray of bypassing.flatMap(({ bypass }) => bypass?.strays ?? []))
    if (!files.has(stray) && !stray.isComplete) notes?.passOver(stray.url);
  return !misjudged.length;
}
