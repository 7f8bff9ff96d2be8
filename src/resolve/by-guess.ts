// Guesses at what a specifier of the application leaves out: `./x` may be x.ts, or x/index.js.
import { own } from '../common/objects';
import { ABSOLUTE, SCRIPT_EXTENSION } from '../loader/ids';
import { isData, isJsx, isTypeScript } from '../syntax/languages';
import { firstFile, lookFor } from './candidates';
import { GUESSES, type ImporterKind, type SpecifierKind, type Stage } from './endings';
import { idOfName } from './file-ids';
import type { Candidate, Query, Resolver, Finder } from './types';

function kindsOfImporter({ importer }: Query): ImporterKind[] {
  if (importer && isTypeScript(importer.name)) return ['typescript'];
  const format = importer?.analysis.format === 'commonjs' ? 'commonjs' : 'javascript';
  return importer && isJsx(importer.name) ? [format, 'jsx'] : [format];
}

function kindOfSpecifier({ isRelative, id }: Query): SpecifierKind {
  if (isRelative) return 'relative';
  return ABSOLUTE.test(id) ? 'url' : 'bare';
}

const stemOf = (path: string): string => path.replace(/\/$/, '').replace(SCRIPT_EXTENSION, '');

function candidateFor(path: string, ending: string, query: Query, { config, settings }: Finder): Candidate {
  const { id, importsByPath } = query;
  const name = stemOf(id) + ending;
  // An id that `paths` names whole is the only one that leads there.
  const keepsId = !!own(config.paths, id) && !ending.startsWith('/');
  const type = ending === '.json' ? 'json' : undefined;
  return { id: keepsId ? id : idOfName(name, settings), name, path, type, importsByPath };
}

export const byGuess =
  (stage: Stage): Resolver =>
  (query, finder) => {
    const { id, importer, request, paths } = query;
    const [path] = paths;
    if (path === undefined || request.type || importer?.package || /\?|^(data|blob):/.test(path)) return undefined;
    // To TypeScript, `./x.css` may be x.css.ts. Otherwise it is what it seems.
    if (isData(id) && stage !== 'first') return undefined;

    const endings = kindsOfImporter(query)
      .flatMap(kind => GUESSES[kind][kindOfSpecifier(query)][stage] ?? [])
      // The configuration has had that try.
      .filter(ending => ending !== '.js' || finder.settings.fileExtension !== '.js');
    const stemLength = stemOf(path).length;
    return firstFile(path.replace(/\/$/, ''), endings, file =>
      lookFor(candidateFor(file, file.slice(stemLength), query, finder), query, finder),
    );
  };
