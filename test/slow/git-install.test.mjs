// Slow, because npm installs every development tool once more to build the package.
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { copyOfRepository, INSTALL, run, runReadmeExample } from '../support/install.mjs';
import { emptyFolder, ROOT } from '../support/site.mjs';

test("from a git URL, it runs the README's example", async t => {
  const [repository, folder] = [await copyOfRepository(), emptyFolder()];
  const author = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
  await run(repository, `git init -q && git add -A && git ${author} commit -qm package`);
  // The build there need not minify again what has just been minified here. The cache goes by content.
  const ES6_BUILD_CACHE = join(ROOT, 'node_modules/.cache/requirejs-es6-loader');
  await run(folder, `npm init -y && ${INSTALL} @babel/standalone "git+${pathToFileURL(repository)}"`, {
    ES6_BUILD_CACHE,
  });
  await runReadmeExample(t, folder);
});
