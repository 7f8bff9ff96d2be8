// Installs the dependencies, unless node_modules already holds those of the lock file. It may import none of them.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const packagesIn = lockFile => (existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {});

// npm writes this file when an installation is complete.
const installed = packagesIn('node_modules/.package-lock.json');
// The path '' is this project, and optional packages may be for other platforms.
const needed = Object.entries(packagesIn('package-lock.json')).filter(([path, { optional }]) => path && !optional);

if (needed.some(([path, { version }]) => installed[path]?.version !== version)) {
  console.log('Installing the dependencies of package-lock.json into node_modules, with npm ci.');
  execSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund --loglevel=error', { stdio: 'inherit' });
}
