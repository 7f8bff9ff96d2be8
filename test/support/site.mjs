// A project as a user has it: an application in app/, and this package among others in node_modules/.
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'es6-loader-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const packages = join(scratch, 'packages', 'node_modules');
mkdirSync(packages, { recursive: true });
for (const name of readdirSync(join(ROOT, 'node_modules')))
  symlinkSync(join(ROOT, 'node_modules', name), join(packages, name), 'junction');
symlinkSync(ROOT, join(packages, 'requirejs-es6-loader'), 'junction');

export const BABELS = { 7: '../node_modules/@babel/standalone/babel.min', 8: '../node_modules/babel8/babel.min' };

export const PATHS = {
  es6: '../node_modules/requirejs-es6-loader/dist/es6',
  babel: BABELS[7],
  text: '../node_modules/requirejs-text/text',
};

export const onBabel = (version, app) => ({ ...app, paths: { ...PATHS, babel: BABELS[version] } });

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export const emptyFolder = () => mkdtempSync(join(scratch, 'site-'));

/** `files` are relative to app/. Returns the project's folder. */
export function createSite(files) {
  const folder = emptyFolder();
  symlinkSync(packages, join(folder, 'node_modules'), 'junction');
  mkdirSync(join(folder, 'app'));
  writeFiles(join(folder, 'app'), files);
  return folder;
}

/** Configuration may be given as source text, so that it can hold functions. */
export const asSource = config => (typeof config === 'string' ? config : JSON.stringify(config ?? {}));
