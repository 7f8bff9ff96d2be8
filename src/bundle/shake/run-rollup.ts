// Has Rollup shake the modules of a job, and then cut what is left into the chunks that it is told to.
import { createRequire } from 'node:module';
import type { OutputChunk, OutputOptions, RollupError } from 'rollup';
import { loaderError, messageOf } from '../../runtime/errors';
import { type Job, type Meaning, rollupInput } from './rollup-input';

export interface Shaken {
  job: Job;
  meanings: Map<string, Meaning>;
  /** The modules of which some code is left, and the external ones that this code imports. */
  kept: Set<string>;
  /** What that code may `import()`. */
  lazy: Set<string>;
  /** Some of the code is in an old syntax on purpose. */
  isLowered: boolean;
  /** `chunkOf` names the chunk of each module and entry. */
  render(chunkOf: (key: string) => string | undefined, withMaps: boolean): Promise<OutputChunk[]>;
}

const OUTPUT: OutputOptions = {
  format: 'es',
  entryFileNames: '[name]',
  chunkFileNames: '[name]',
  // These would change the order in which chunks run.
  hoistTransitiveImports: false,
  onlyExplicitManualChunks: true,
  // A record names a module by an id, which implies its type.
  externalImportAttributes: false,
  sourcemapExcludeSources: true,
};

export async function runRollup(job: Job): Promise<Shaken> {
  // Loaded only when there is something to shake.
  const { rollup } = createRequire(__filename)('rollup') as typeof import('rollup');
  const { plugin, entryKeys, meanings } = rollupInput(job);
  const refuse = (error: unknown): never => {
    throw explain(error, meanings);
  };
  const build = await rollup({
    input: entryKeys,
    plugins: [plugin],
    preserveEntrySignatures: 'strict',
    makeAbsoluteExternalsRelative: false,
    // Its warnings are about the packages' code, which runs as it would live.
    logLevel: 'silent',
  }).catch(refuse);

  const isLowered = [...job.merged].some(id => job.program.files.get(id)?.content.facts?.text?.isLowered);
  async function generate(options: OutputOptions): Promise<OutputChunk[]> {
    const generatedCode = isLowered ? 'es5' : 'es2015';
    const { output } = await build.generate({ ...OUTPUT, generatedCode, ...options }).catch(refuse);
    return output.filter(file => file.type === 'chunk');
  }
  const idsOf = (keys: string[]): Set<string> => new Set(keys.flatMap(key => idOf(meanings.get(key)) ?? []));

  // Only output shows which external modules are still imported.
  const draft = await generate({});
  return {
    job,
    meanings,
    kept: idsOf(draft.flatMap(chunk => [...chunk.moduleIds, ...chunk.imports])),
    lazy: idsOf(draft.flatMap(chunk => chunk.dynamicImports)),
    isLowered,
    render: (chunkOf, withMaps) => generate({ manualChunks: chunkOf, sourcemap: withMaps && 'hidden' }),
  };
}

function idOf(meaning: Meaning | undefined): string | undefined {
  if (meaning?.kind === 'module') return meaning.file.id;
  return meaning?.kind === 'external' ? meaning.id : undefined;
}

function explain(error: unknown, meanings: Map<string, Meaning>): Error {
  const { id: key = '', loc } = Object(error) as RollupError;
  const meaning = meanings.get(key);
  const url = meaning?.kind === 'module' ? meaning.file.url : undefined;
  const place = url ? `${url}${loc ? `:${loc.line}` : ''}` : 'The packages';
  const advice = 'Set treeShake: false in the options of the plugin to keep every package whole.';
  const message = `${place} cannot be shaken. Rollup says: ${messageOf(error)}\n${advice}`;
  return loaderError('ES6_BUILD', message, { url, line: loc?.line }, error);
}
