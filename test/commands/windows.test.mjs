// Network shares and mapped drives, with `path.win32` over a real folder. The cases are model-written.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runCommand, runNode } from '../support/build.mjs';
import { assertMentions } from '../support/expect.mjs';
import { emptyFolder, ROOT, writeFiles } from '../support/site.mjs';

const folder = realpathSync(emptyFolder());
writeFiles(folder, {
  'site/config.json': '{ "baseUrl": "app", "paths": { "far": "../far", "cdn": "//cdn.example/lib" } }',
  'site/app/main.js': "import './ui/view.js'; import 'far/a'; import 'kit'; import 'cdn';",
  'site/app/ui/view.js': 'export default 1;',
  'site/far/a.js': 'export default 2;',
  'site/node_modules/kit/package.json': '{ "version": "1.0.0", "type": "module" }',
  'site/node_modules/kit/index.js': 'export default 3;',
  'broken/main.js': "import './gone.js';",
});

const onWindows = (cwd, ...args) =>
  runNode(['--require', join(ROOT, 'test/support/windows.cjs'), join(ROOT, 'dist/cli.js'), ...args], {
    env: { ...process.env, SHARED_FOLDER: folder, WINDOWS_CWD: cwd },
  });

const FLAGS = ['--packages', '--source-maps'];

function takeOutput() {
  const out = join(folder, 'site/out');
  const names = readdirSync(out, { recursive: true }).filter(name => /\.(js|map)$/.test(name));
  const texts = Object.fromEntries(names.map(name => [name, readFileSync(join(out, name), 'utf8')]));
  rmSync(out, { recursive: true });
  return texts;
}

await runCommand(join(folder, 'site'), 'convert', 'app', '-c', 'config.json', '-o', 'out', ...FLAGS);
const expected = takeOutput();

for (const [title, cwd, site] of [
  ['in a share', '\\\\server\\share\\site', '.'],
  ['on a share, from a drive', 'C:\\', '\\\\server\\share\\site'],
  ['in a mapped drive', 'Z:\\site', '.'],
]) {
  test(`${title}, the commands do what they do elsewhere`, { skip: process.platform === 'win32' }, async () => {
    const config = ['-c', `${site}\\config.json`];
    const converted = await onWindows(cwd, 'convert', `${site}\\app`, ...config, '-o', `${site}\\out`, ...FLAGS);
    assert.equal(converted.stderr, '');
    assert.ok('npm/kit@1.0.0/index.js' in expected);
    assert.deepEqual(takeOutput(), expected);

    const checked = await onWindows(cwd, 'check', `${site}\\app\\**\\*.js`, ...config);
    assert.equal(checked.output, '0 faults. Files: 2 ESM, 0 AMD, 0 script.\n');
    const broken = await onWindows(cwd, 'check', `${site}\\..\\broken`);
    assertMentions(broken.output, ['broken/main.js:1:8', 'it is not at', 'broken/gone.js', '1 fault.']);
  });
}
