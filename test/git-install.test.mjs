// Slow, because npm installs every development tool once more to build the package.
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { copyOfRepository, INSTALL, run, runReadmeExample } from './support/install.mjs';
import { emptyFolder } from './support/site.mjs';

test("from a git URL, it runs the README's example", async t => {
  const [repository, folder] = [await copyOfRepository(), emptyFolder()];
  const author = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
  await run(repository, `git init -q && git add -A && git ${author} commit -qm package`);
  await run(folder, `npm init -y && ${INSTALL} @babel/standalone "git+${pathToFileURL(repository)}"`);
  await runReadmeExample(t, folder);
});
