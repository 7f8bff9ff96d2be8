// The folder in which one step of the build leaves files for the next, and the plugins that take them to dist/.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

export const STAGE = '.stage';

export const partFile = name => `${STAGE}/parts/${name}.js`;

export const readPart = name => readFileSync(partFile(name), 'utf8').trimEnd();

/** The code of each part in a table. */
export const readParts = table => Object.fromEntries(Object.keys(table).map(name => [name, readPart(name)]));

/** Leaves out what else the input exports. */
export const defaultExportOnly = () => ({
  name: 'default-export-only',
  resolveId: (id, importer, { isEntry }) => (isEntry ? `\0default:${id}` : null),
  load(id) {
    const [, path] = id.split('\0default:');
    return path ? `export { default } from ${JSON.stringify(path)};` : null;
  },
});

export const emptyFolder = folder => ({
  name: 'empty-folder',
  buildStart: () => rmSync(folder, { recursive: true, force: true }),
});

const COMPILED_IN = `${STAGE}/compiled-in`;

/** TypeScript's record of what it has compiled is wrong if its last run did not end, or was in another folder. */
export const discardStaleStage = () => ({
  name: 'discard-stale-stage',
  buildStart() {
    const isCurrent = existsSync(COMPILED_IN) && readFileSync(COMPILED_IN, 'utf8') === process.cwd();
    rmSync(isCurrent ? COMPILED_IN : STAGE, { recursive: true, force: true });
  },
  writeBundle: () => writeFileSync(COMPILED_IN, process.cwd()),
});

/** `produce` answers with texts, by file name. */
export const emitFiles = produce => ({
  name: 'emit-files',
  async generateBundle() {
    for (const [fileName, source] of Object.entries(await produce()))
      this.emitFile({ type: 'asset', fileName, source });
  },
});

/** The declarations of one source, as `types/<fileName>`, and only those that they refer to. */
export const emitTypes = (entry, fileName) =>
  emitFiles(() => {
    const files = { [`types/${fileName}`]: `export * from './${entry}';\n` };
    const sources = new Set([entry]);
    for (const source of sources) {
      const text = readFileSync(`${STAGE}/${source}.d.ts`, 'utf8');
      files[`types/${source}.d.ts`] = text;
      for (const [, path] of text.matchAll(/(?:from |import\()['"](\.[^'"]+)/g))
        sources.add(posix.join(posix.dirname(source), path));
    }
    return files;
  });
