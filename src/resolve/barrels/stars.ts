// `export *` does not say which file has a name. This reads as few as it can: the one that had it last time, then
// those whose specifiers resemble it, and then the rest, in ever larger batches.
import { isPromise, type MaybePromise, runTask, type Task, wait } from '../../common/task';
import { allOf } from '../../common/task-queue';
import { Guesses } from './guesses';
import { isEsm, tableOf } from './tables';
import type { GraphEdge, GraphFile, Tools } from './types';

/** As many requests as a browser has in flight over HTTP/1.1. */
const FIRST_BATCH = 6;

/** An `export *` of the barrel, or of a file under one. */
interface Star {
  edge: GraphEdge;
  parent?: Star;
  file?: GraphFile;
}

const keyOf = (file: GraphFile, text: string): string => `${file.url} ${text}`;

/** What is known of the files under one barrel's `export *`. All who search there share it. */
class StarSearch {
  /** Some file here is no ES module, or could not be read, and so may have any name. */
  private isOpenEnded = false;
  private readonly holders = new Map<string, Star>();
  private readonly stars = new Map<string, Star>();
  private readonly unread = new Set<Star>();
  private readonly seen = new Set<GraphFile>();
  private readonly guesses = new Guesses<Star>();
  private batchSize = FIRST_BATCH;
  private batch?: MaybePromise<void>;

  constructor(private readonly barrel: GraphFile) {
    this.addStars(barrel);
  }

  /** The edges that lead from the barrel to the file that declares the name. `onRead` hears of each file on the way. */
  *find(name: string, tools: Tools, onRead: (star: GraphEdge) => void): Task<GraphEdge[] | undefined> {
    const read = (stars: Star[]): Task<void> => allOf(stars.map(star => this.read(star, tools, onRead)));
    const key = keyOf(this.barrel, name);

    let file: GraphFile | undefined = this.barrel;
    for (const specifier of tools.notes?.recall(key) ?? []) {
      const star: Star | undefined = file && this.stars.get(keyOf(file, specifier));
      if (star) yield* read([star]);
      file = star?.file;
    }

    while (!this.holders.has(name) && this.unread.size) {
      const likely = this.guesses.for(name).filter(star => this.unread.has(star));
      if (!likely.length) yield* this.readNextBatch(read);
      yield* read(likely.slice(0, 1));
      if (!this.holders.has(name)) yield* read(likely.slice(1, FIRST_BATCH));
    }

    const path: GraphEdge[] = [];
    for (let star = this.holders.get(name); star; star = star.parent) path.push(star.edge);
    if (!path.length) return undefined;
    path.reverse();
    const specifiers = path.map(({ request }) => request.specifier);
    tools.notes?.remember(key, specifiers);
    return path;
  }

  isKnownToLack(name: string): boolean {
    return !this.isOpenEnded && !this.unread.size && !this.holders.has(name);
  }

  /** Those who search at the same time wait for one batch. */
  private *readNextBatch(read: (stars: Star[]) => Task<void>): Task<void> {
    if (!isPromise(this.batch)) {
      const stars: Star[] = [];
      for (const star of this.unread) {
        if (stars.length === this.batchSize) break;
        stars.push(star);
      }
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

  private *read(star: Star, tools: Tools, onRead: (star: GraphEdge) => void): Task<void> {
    if (!this.unread.has(star)) return;
    const file = yield* tools.open(star.edge);
    if (!this.unread.has(star)) return;
    this.unread.delete(star);
    onRead(star.edge);
    if (!isEsm(file)) {
      this.isOpenEnded = true;
      return;
    }
    star.file = file;
    const { own, forwards } = tableOf(file);
    // A file is read before those under it, whose names its own hide.
    for (const name of [...own, ...forwards.keys()]) if (!this.holders.has(name)) this.holders.set(name, star);
    this.addStars(file, star);
  }

  private addStars(file: GraphFile, parent?: Star): void {
    if (this.seen.has(file)) return;
    this.seen.add(file);
    for (const edge of tableOf(file).stars) {
      const star = { edge, parent };
      this.stars.set(keyOf(file, edge.request.specifier), star);
      this.unread.add(star);
      this.guesses.add(edge.request.specifier, star);
    }
  }
}

const searches = new WeakMap<GraphFile, StarSearch>();

export function starsOf(barrel: GraphFile): StarSearch {
  const search = searches.get(barrel) ?? new StarSearch(barrel);
  searches.set(barrel, search);
  return search;
}
