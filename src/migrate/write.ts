// Replaces the sources, so that nothing can be lost: git has the old text, and each file changes in one step.
import { spawnSync } from 'node:child_process';
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { addToList } from '../common/maps';
import { retryIfBusy } from '../hosts/node/disk';
import { followLinks } from '../hosts/node/paths';
import { absolute, shown } from '../project/inputs';
import type { Progress } from '../project/progress';
import { loaderError, messageOf } from '../runtime/errors';

export interface Replacement {
  path: string;
  before: string;
  after: string;
}

const ENCODERS: ((text: string) => Buffer)[] = [
  text => Buffer.from(text, 'utf8'),
  text => Buffer.from(text, 'utf16le'),
  text => Buffer.from(text, 'utf16le').swap16(),
];

/** The new text in the file's own encoding, with its byte-order mark. That is the one that gives its bytes again. */
function encode({ path, before, after }: Replacement): Buffer {
  const bytes = readFileSync(path);
  for (const encoder of ENCODERS)
    for (const mark of ['', '\ufeff']) if (encoder(mark + before).equals(bytes)) return encoder(mark + after);
  throw loaderError('ES6_NETWORK', `${shown(path)} has changed since it was read. Run the command again.`, {
    url: path,
  });
}

function repositoryOf(folder: string, known: Map<string, string | undefined>): string | undefined {
  if (!known.has(folder)) {
    const above = (): string | undefined =>
      dirname(folder) === folder ? undefined : repositoryOf(dirname(folder), known);
    known.set(folder, existsSync(join(folder, '.git')) ? folder : above());
  }
  return known.get(folder);
}

function git(repository: string, ...args: string[]): string[] {
  const { stdout, stderr, error, status } = spawnSync('git', ['--no-optional-locks', ...args, '-z'], {
    cwd: repository,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout.split('\0');
  const message = `Nothing was written, because git cannot tell what is committed: ${error?.message ?? stderr.trim()}`;
  throw loaderError('ES6_OPTIONS', `${message}\nGive --force to do without it.`);
}

const FILES_NAMED = 10;

function refuse(paths: string[], problem: string, remedy: string): void {
  if (!paths.length) return;
  const names = paths.toSorted().slice(0, FILES_NAMED).map(shown);
  if (paths.length > names.length) names.push(`and ${paths.length - names.length} more`);
  throw loaderError(
    'ES6_OPTIONS',
    `Nothing was written, because these files ${problem}:\n  ${names.join('\n  ')}\n${remedy}`,
  );
}

function refuseUncommitted(paths: string[]): void {
  const known = new Map<string, string | undefined>();
  const byRepository = new Map<string | undefined, string[]>();
  for (const path of paths) addToList(byRepository, repositoryOf(dirname(path), known), path);
  const uncommitted = [...byRepository].flatMap(([repository, inside]) => {
    if (!repository) return [];
    const pathOf = (start: number) => (entry: string) => absolute(repository, entry.slice(start));
    // Any other letter says that git does not watch the file for changes.
    const tracked = new Set(
      git(repository, 'ls-files', '-v')
        .filter(entry => entry.startsWith('H '))
        .map(pathOf(2)),
    );
    const changed = new Set(
      git(repository, 'status', '--porcelain', '--no-renames', '--untracked-files=no').map(pathOf(3)),
    );
    return inside.filter(path => !tracked.has(path) || changed.has(path));
  });
  refuse(byRepository.get(undefined) ?? [], 'are not in a git repository', 'Commit them to one, or give --force.');
  refuse(uncommitted, 'have uncommitted changes', 'Commit them, or give --force.');
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Writes in the order given. The application must work after any number of them. */
export async function replaceFiles(given: Replacement[], progress: Progress, force?: boolean): Promise<void> {
  const byPath = new Map(given.map(replacement => [followLinks(replacement.path), replacement]));
  const paths = [...byPath.keys()];
  if (!force) refuseUncommitted(paths);
  refuse(
    [...paths, ...new Set(paths.map(path => dirname(path)))].filter(path => !isWritable(path)),
    'are read-only',
    'Make them writable.',
  );
  progress.total = progress.done + paths.length;
  for (const [path, replacement] of byPath) {
    await progress.pause();
    replaceFile(path, encode(replacement));
    progress.done++;
  }
  progress.report();
}

function replaceFile(path: string, bytes: Buffer): void {
  const temporary = join(dirname(path), `.${basename(path)}.migrating`);
  try {
    writeFileSync(temporary, bytes);
    chmodSync(temporary, statSync(path).mode);
    retryIfBusy(() => renameSync(temporary, path));
  } catch (error) {
    rmSync(temporary, { force: true });
    throw loaderError('ES6_NETWORK', `${shown(path)} cannot be written: ${messageOf(error)}`, { url: path }, error);
  }
}
