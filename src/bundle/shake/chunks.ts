// Which modules may become one. Rollup's own chunks would run in another order than the modules do live, because it
// puts a chunk's imports before all of its code. So modules are joined only where that changes no order that matters.
import { addToList } from '../../common/maps';
import type { Placement } from './placement';
import type { Job } from './rollup-input';
import { isEntry, type RunOrder, type Step } from './run-order';
import { cyclesIn, depthFirst } from './traverse';

export interface Chunk {
  steps: Step[];
  /** The steps of other chunks, and the modules with records of their own, that must run first. In order. */
  needs: Step[];
}

interface Chunking {
  chunks: Chunk[];
  /** The modules of each cycle that does not fit into one chunk. Only records of their own run these in the right order. */
  tangled: string[];
}

interface Situation extends RunOrder {
  job: Job;
  placement: Placement;
  /** What is left after shaking: some of Rollup's modules, and the others that are still in the program. */
  isKept(id: string): boolean;
}

/** The situation, with what all the rules below ask. */
interface Steps extends Situation {
  /** Any other step is passed through, as if its importer imported what it does. */
  counts(step: Step): boolean;
  /** It is Rollup's to put into a chunk. */
  isMerged(step: Step): boolean;
  /** Equal for two steps that are in the same layers. */
  layersOf(step: Step): string;
}

const idOf = (step: Step): string => (isEntry(step) ? step.id : step);

export function planChunks(situation: Situation): Chunking {
  const { job, placement, starts, needsOf, isKept } = situation;
  const roots = [...starts, ...job.entries];
  const isLeft = (step: Step): boolean => isEntry(step) || isKept(step);
  // Where a cycle is entered decides its order, so even its empty modules count.
  const cycles = cyclesIn(roots, needsOf).filter(cycle => cycle.some(isLeft));
  const inCycles = new Set(cycles.flat());
  const steps: Steps = {
    ...situation,
    counts: step => isLeft(step) || inCycles.has(step),
    isMerged: step => isEntry(step) || job.merged.has(step),
    layersOf: step =>
      placement(idOf(step))
        .map(layer => job.program.layers.indexOf(layer))
        .join(),
  };

  const groups = joinPureRuns(findRuns(steps), steps).flatMap(setWholeEntriesApart);
  const groupOf = new Map(groups.flatMap(group => group.map(step => [step, group])));
  const isTorn = (cycle: Step[]): boolean => new Set(cycle.map(step => groupOf.get(step) ?? step)).size > 1;
  const entryOrder = new Map(depthFirst(roots, needsOf).entered.map((step, index) => [step, index]));
  const asEntered = (a: Step, b: Step): number => (entryOrder.get(a) ?? 0) - (entryOrder.get(b) ?? 0);
  return {
    chunks: groups.map(group => ({ steps: group, needs: needsOfAll(group.toSorted(asEntered), steps) })),
    tangled: cycles.filter(isTorn).flat().filter(steps.isMerged).map(idOf),
  };
}

/** What runs, in order, if `start` is the first thing to be asked for. */
const traceOf = (start: Step, { needsOf, counts }: Steps): Step[] => depthFirst([start], needsOf).left.filter(counts);

/** A run is a row of steps that come one right after the other, whichever entry is asked for first. */
function findRuns(steps: Steps): Step[][] {
  /** A step's neighbour in every trace that has the step, or undefined where traces differ. */
  const after = new Map<Step, Step | undefined>();
  const before = new Map<Step, Step | undefined>();
  function note(neighbours: typeof after, step: Step, neighbour: Step | undefined): void {
    const agrees = !neighbours.has(step) || neighbours.get(step) === neighbour;
    neighbours.set(step, agrees ? neighbour : undefined);
  }
  for (const entry of steps.job.entries) {
    traceOf(entry, steps).forEach((step, index, trace) => {
      note(before, step, trace[index - 1]);
      note(after, step, trace[index + 1]);
    });
  }

  const runOf = new Map<Step | undefined, Step[]>();
  for (const [step, previous] of before) {
    if (!steps.isMerged(step)) continue;
    const follows = previous && after.get(previous) === step && steps.layersOf(previous) === steps.layersOf(step);
    const run = (follows && runOf.get(previous)) || [];
    run.push(step);
    runOf.set(step, run);
  }
  return [...new Set(runOf.values())];
}

/**
 * Runs without side effects may swap places. They are joined if from each of the program's starts nothing with effects
 * comes between them, and if they bring the same modules with effects along.
 */
function joinPureRuns(runs: Step[][], steps: Steps): Step[][] {
  const { job, starts, needsOf, counts } = steps;
  const isPure = (run: Step[]): boolean => run.every(step => isEntry(step) || !job.hasEffects(step));
  const pureRuns = runs.filter(isPure);
  const pure = new Set(pureRuns.flat());

  const stretches = new Map<Step, string[]>();
  starts.forEach((start, startIndex) => {
    let effectCount = 0;
    for (const step of traceOf(start, steps)) {
      if (pure.has(step)) addToList(stretches, step, `${startIndex}:${effectCount}`);
      else effectCount++;
    }
  });

  const alike = new Map<string, Step[][]>();
  const hasEffects = (step: Step): boolean => counts(step) && !pure.has(step);
  for (const run of pureRuns) {
    const { entered } = depthFirst(run, step => (hasEffects(step) ? [] : needsOf(step)));
    const effects = entered.filter(hasEffects).map(idOf).sort();
    const [first = ''] = run;
    addToList(alike, JSON.stringify([steps.layersOf(first), stretches.get(first), effects]), run);
  }
  return [...runs.filter(run => !isPure(run)), ...[...alike.values()].flatMap(joinInBatches)];
}

/** Rollup goes through a whole chunk for each of its entries, and a set of icons may have thousands. */
const MOST_RUNS_IN_A_CHUNK = 250;

function joinInBatches(runs: Step[][]): Step[][] {
  const batches: Step[][] = [];
  for (let start = 0; start < runs.length; start += MOST_RUNS_IN_A_CHUNK)
    batches.push(runs.slice(start, start + MOST_RUNS_IN_A_CHUNK).flat());
  return batches;
}

/** Rollup may add one entry's exports to another's in the same chunk, and a namespace would show them. */
function setWholeEntriesApart(group: Step[]): Step[][] {
  const entries = group.filter(isEntry);
  const apart = new Set<Step>(entries.length > 1 ? entries.filter(({ isWhole }) => isWhole) : []);
  const rest = group.filter(step => !apart.has(step));
  return [rest, ...[...apart].map(entry => [entry])].filter(steps => steps.length);
}

function needsOfAll(group: Step[], { needsOf, counts }: Steps): Step[] {
  const members = new Set(group);
  const isOutside = (step: Step): boolean => counts(step) && !members.has(step);
  return depthFirst(group, step => (isOutside(step) ? [] : needsOf(step))).entered.filter(isOutside);
}
