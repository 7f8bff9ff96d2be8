// Another plugin may ask for modules on behalf of a file that we have read, as `i18n!` does. Live, those may be
// ES modules. So they may be in a build, where r.js would otherwise try to parse them.
import { runTaskNow } from '../common/task';
import { errorAt } from '../graph/edges';
import { forgetFile } from '../graph/graph';
import { findTarget } from '../graph/targets';
import { exactId } from '../loader/ids';
import type { Fetch, Fetcher } from '../requirejs/patch-fetch';
import { loadsByScriptTag } from './collect';
import type { BundledFile, Layer } from './layer';

export function pluginRequests({ reader, module, aliases, build }: Layer): Fetcher {
  const importerOf = ({ asker }: Fetch): BundledFile | undefined => asker && reader.graph.files.get(asker.id);

  function fileFor(fetch: Fetch): BundledFile | undefined {
    const edge = { request: { specifier: exactId(fetch.id) }, importer: importerOf(fetch) };
    try {
      const target = runTaskNow(findTarget(reader, edge));
      return target.kind === 'file' ? target.file : undefined;
    } catch (error) {
      throw errorAt(edge, error);
    }
  }

  return {
    wants: fetch => !!importerOf(fetch),
    fetch(fetch) {
      const file = fileFor(fetch);
      if (file && !loadsByScriptTag(file)) {
        build.compiledIds.add(file.id);
        if (file.id !== fetch.id) aliases.set(fetch.id, file.id);
        return fetch.becomeAlias(`${module.id}!${exactId(file.id)}`);
      }
      if (file && !file.isComplete) forgetFile(reader.graph, file.id);
      fetch.byScriptTag();
    },
  };
}
