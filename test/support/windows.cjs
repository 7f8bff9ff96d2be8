// For `node --require`: shows the commands a Windows machine. They get `path.win32`, and a disk on which one real
// folder, SHARED_FOLDER, is both the share \\server\share and the mapped drive Z:. The rest of the disk is C:.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');

const SHARE = '\\\\server\\share';
const ROOTS = [
  [SHARE, process.env.SHARED_FOLDER],
  ['Z:', process.env.SHARED_FOLDER],
  ['C:', ''],
];

const cwd = process.env.WINDOWS_CWD;
const resolve = (...parts) => path.win32.resolve(cwd, ...parts);
const win32 = { ...path.win32, resolve, relative: (from, to) => path.win32.relative(resolve(from), resolve(to)) };

function placeOf(name) {
  // Node's own paths, such as `__dirname`, have no drive.
  const full = /^[\\/][^\\/]/.test(name) ? resolve('C:\\', name) : resolve(name);
  const [root, folder] = ROOTS.find(([start]) => full.startsWith(start + '\\')) ?? ['', '/no such share'];
  return { root, folder, real: folder + full.slice(root.length).replaceAll('\\', '/') };
}
const realOf = name => placeOf(name).real;

function realpathSync(name) {
  const { root, folder, real } = placeOf(name);
  return resolve(root + '/' + fs.realpathSync(real).slice(folder.length));
}
// The system's own call gives a mapped drive's share.
realpathSync.native = name => realpathSync(name).replace(/^Z:/, SHARE);

const disk = { ...fs, realpathSync, renameSync: (from, to) => fs.renameSync(realOf(from), realOf(to)) };
for (const [name, call] of Object.entries(fs))
  if (name.endsWith('Sync') && disk[name] === call) disk[name] = (first, ...rest) => call(realOf(first), ...rest);

function createRequire(from) {
  const real = Module.createRequire(realOf(from));
  const toWindows = name => resolve('C:\\', name);
  return Object.assign(name => real(name), { resolve: name => toWindows(real.resolve(name)) });
}

const REPLACEMENTS = { path: win32, fs: disk, module: { ...Module, createRequire } };
const load = Module._load;
Module._load = (name, ...rest) => REPLACEMENTS[name.replace('node:', '')] ?? load(name, ...rest);
