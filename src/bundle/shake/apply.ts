// Has r.js wait for the shaking, and puts the outcome into each layer while that is written.
import { ignore } from '../../common/objects';
import type { Restore } from '../../requirejs/optimizer/profile';
import { pathInLayer } from '../add-files';
import type { Layer } from '../layer';
import { type Outcome, shake } from './shake';

/** For the first layer of a build that uses the plugin. */
export function shakeBeforeWriting({ config, build }: Layer): void {
  let shaking: Promise<Outcome | undefined> | undefined;
  config.es6Build?.beforeEachLayer(async (key, written) => {
    const ours = [...written].flatMap(([other, paths]) => {
      const layer = build.layers.get(other);
      return layer ? [[layer, paths] as const] : [];
    });
    shaking ??= shake(new Map(ours));
    const outcome = await shaking;
    const layer = build.layers.get(key);
    return outcome && layer ? applyTo(layer, outcome) : ignore;
  });
}

function applyTo(layer: Layer, { program, chunks, stays }: Outcome): Restore {
  const paths = layer.optimizer.paths();
  const isHere = (id: string): boolean => program.layersOf(id).includes(layer);
  const wanted = new Set(layer.files.filter(({ id }) => isHere(id) && stays(id)));
  const removed = layer.files.filter(file => paths.has(pathInLayer(file)) && !wanted.has(file));
  const movedIn = [...wanted].filter(file => !paths.has(pathInLayer(file)));
  const own = chunks.filter(({ origin }) => isHere(origin));
  const chunkFiles = own.map(({ file }) => file);

  const guards = own.flatMap(({ guard }) => guard ?? []);
  const accountedFor = new Set(guards.flatMap(({ shakenIds, keptIds }) => [...shakenIds, ...keptIds]));
  for (const { id } of chunkFiles) accountedFor.add(id);
  const partial = chunks.flatMap(({ entries, file }) =>
    entries.filter(({ isWhole }) => !isWhole).map(({ id }) => [id, file.id] as const),
  );
  layer.shaken = {
    chunks: chunkFiles,
    removed,
    chunkIds: new Map(partial),
    guards,
    droppedIds: removed.filter(file => !file.package && !accountedFor.has(file.id)).map(({ id }) => id),
  };
  const added = [...movedIn, ...chunkFiles].map(file => ({ id: file.id, path: pathInLayer(file) }));
  return layer.optimizer.replaceFiles(new Set(removed.map(pathInLayer)), added);
}
