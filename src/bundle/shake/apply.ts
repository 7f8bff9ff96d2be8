// Has r.js wait for the shaking, and puts the outcome into each layer while that is written.
import { ignore } from '../../common/objects';
import type { Restore } from '../../requirejs/optimizer/profile';
import { pathInLayer } from '../add-files';
import type { Layer } from '../layer';
import { type Outcome, shakePackages } from './shake';

/** For the first layer of a build that uses the plugin. */
export function shakeBeforeWriting({ config, build }: Layer): void {
  let shaking: Promise<Outcome | undefined> | undefined;
  config.es6Build?.beforeEachLayer(async (key, written) => {
    const ours = [...written].flatMap(([other, paths]) => {
      const layer = build.layers.get(other);
      return layer ? [[layer, paths] as const] : [];
    });
    shaking ??= shakePackages(new Map(ours));
    const outcome = await shaking;
    const layer = build.layers.get(key);
    return outcome && layer ? applyTo(layer, outcome) : ignore;
  });
}

function applyTo(layer: Layer, { placement, staysAsItIs, stamp, chunks }: Outcome): Restore {
  const paths = layer.optimizer.paths();
  const isHere = (id: string): boolean => placement(id).includes(layer);
  const packageFiles = layer.files.filter(file => file.package);
  const wanted = new Set(packageFiles.filter(({ id }) => isHere(id) && staysAsItIs(id)));
  const removed = packageFiles.filter(file => paths.has(pathInLayer(file)) && !wanted.has(file));
  const movedIn = [...wanted].filter(file => !paths.has(pathInLayer(file)));
  const own = chunks.filter(({ origin }) => isHere(origin));
  const chunkFiles = own.map(({ file }) => file);

  const partial = chunks.flatMap(({ entry, file }) => (entry && !entry.isWhole ? [[entry.id, file.id] as const] : []));
  layer.shaken = {
    chunks: chunkFiles,
    removed,
    chunkIds: new Map(partial),
    stamp,
    claims: own.flatMap(({ claim }) => claim ?? []),
  };
  const added = [...movedIn, ...chunkFiles].map(file => ({ id: file.id, path: pathInLayer(file) }));
  return layer.optimizer.replaceFiles(new Set(removed.map(pathInLayer)), added);
}
