// Which modules may have side effects. These must run, and must keep their order.
import { runTaskNow } from '../../common/task';
import { mayHaveEffects } from '../../resolve/packages/side-effects';
import type { Program } from './program';

/** A package's `sideEffects` is believed, except of a file that is imported for nothing else. The same holds live. */
export function findEffects({ files, linksOf, layers: [layer] }: Program): (id: string) => boolean {
  const links = [...files.keys()].flatMap(linksOf);
  const bare = new Set(links.filter(({ isBare }) => isBare).map(({ id }) => id));
  return id => {
    const file = files.get(id);
    if (file?.analysis.format === 'json') return false;
    return bare.has(id) || !file || !layer || runTaskNow(mayHaveEffects(file, layer.reader.host));
  };
}
