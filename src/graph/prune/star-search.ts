// `export *` does not say which file has a name. This reads as few as it can: the one that had it last time, then
// those whose specifiers resemble it, and then the rest, in ever larger batches.
import { isPromise, type MaybePromise, runTask, type Task, wait } from '../../common/task';
import { allOf } from '../../common/task-queue';
import { fileOf } from '../edges';
import { declarationIn, extendIndex, type StarIndex, starIndexOf } from '../exports';
import type { File, FileEdge, PruningTools } from '../types';
import { Guesses } from './guesses';

/** As many requests as a browser has in flight over HTTP/1.1. */
const FIRST_BATCH = 6;

type Read = (stars: FileEdge[]) => Task<void>;

/** Fills the index of one barrel's `export *` as far as is needed. All who search there share it. */
class StarSearch {
  private readonly index: StarIndex;
  /** Unlike the index's own list, this lacks those that have led nowhere. */
  private readonly untried = new Set<FileEdge>();
  private readonly guesses = new Guesses<FileEdge>();
  /** How many of the index's stars those two know of. */
  private notedCount = 0;
  private batchSize = FIRST_BATCH;
  private batch?: MaybePromise<void>;

  constructor(private readonly barrel: File) {
    this.index = starIndexOf(barrel);
  }

  /** The edges that lead from the barrel to the file that declares the name. `onRead` hears of each file on the way. */
  *find(name: string, { open, host }: PruningTools, onRead: (star: FileEdge) => void): Task<FileEdge[]> {
    const { barrel, index, untried } = this;
    const notes = host.searchNotes?.();
    const noteNewStars = (): void => this.noteNewStars();
    function* readOne(star: FileEdge): Task<void> {
      if (!untried.has(star)) return;
      yield* open(star);
      if (!untried.delete(star)) return;
      onRead(star);
      extendIndex(index, [star]);
      noteNewStars();
    }
    const read: Read = stars => allOf(stars.map(readOne));
    const key = `${barrel.url} ${name}`;
    noteNewStars();

    let file: File | undefined = barrel;
    for (const specifier of notes?.recall(key) ?? []) {
      const star: FileEdge | undefined = file?.edges.find(({ request }) => request.specifier === specifier);
      if (star) yield* readOne(star);
      file = star && fileOf(star);
    }

    while (!this.declarerOf(name) && untried.size) {
      const likely = this.guesses.for(name).filter(star => untried.has(star));
      if (!likely.length) yield* this.readNextBatch(read);
      yield* read(likely.slice(0, 1));
      if (!this.declarerOf(name)) yield* read(likely.slice(1, FIRST_BATCH));
    }

    const path = this.pathTo(this.declarerOf(name));
    const specifiers = path.map(({ request }) => request.specifier);
    if (path.length) notes?.remember(key, specifiers);
    return path;
  }

  /** The first, because a file is read before those under it, whose names its own hide. */
  private declarerOf(name: string): File | undefined {
    return this.index.declarers.get(name)?.find(file => declarationIn(file, name)?.kind !== 'type');
  }

  private pathTo(file: File | undefined): FileEdge[] {
    const { arrivals } = this.index;
    const path: FileEdge[] = [];
    for (let star = file && arrivals.get(file); star; star = arrivals.get(star.importer)) path.push(star);
    return path.reverse();
  }

  private noteNewStars(): void {
    for (const star of this.index.stars.slice(this.notedCount)) {
      this.notedCount++;
      if (!this.index.unread.has(star)) continue;
      this.untried.add(star);
      this.guesses.add(star.request.specifier, star);
    }
  }

  /** Those who search at the same time wait for one batch. */
  private *readNextBatch(read: Read): Task<void> {
    if (!isPromise(this.batch)) {
      const stars = [...this.untried].slice(0, this.batchSize);
      this.batchSize = Math.max(FIRST_BATCH, 2 * stars.length);
      this.batch = runTask(read(stars));
    }
    const { batch } = this;
    try {
      yield* wait(batch);
    } finally {
      if (this.batch === batch) this.batch = undefined;
    }
  }
}

const searches = new WeakMap<File, StarSearch>();

export function starSearchOf(barrel: File): StarSearch {
  const search = searches.get(barrel) ?? new StarSearch(barrel);
  searches.set(barrel, search);
  return search;
}
