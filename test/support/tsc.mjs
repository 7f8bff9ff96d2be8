// The oracle for TypeScript: tsc 5.9 compiles a whole program to AMD, and RequireJS runs it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import vm from 'node:vm';
import ts from 'typescript5';

const requireJs = new vm.Script(readFileSync(createRequire(import.meta.url).resolve('requirejs/require.js'), 'utf8'));

/** Runs AMD files and scripts, given by id, in a realm of their own. Answers with what they pass to `out`, as JSON has it. */
export function runAmd(codeById, paths = {}) {
  const values = [];
  const realm = vm.createContext({ out: value => void values.push(JSON.parse(JSON.stringify(value ?? null))) });
  requireJs.runInContext(realm);
  // With no timers, RequireJS does everything at once.
  realm.requirejs.load = (context, id, url) => {
    const code = codeById[posix.normalize(url).replace(/\.js$/, '')];
    if (code === undefined) throw new Error(`Expected a file for ${id}.`);
    vm.runInContext(code, realm, { filename: url });
    context.completeLoad(id);
  };
  let hasLoaded = false;
  realm.requirejs.config({ paths });
  realm.requirejs(vm.runInContext('["main"]', realm), () => (hasLoaded = true));
  if (!hasLoaded) throw new Error('Expected main to load.');
  return values;
}

export const idOf = name => name.replace(/(\.d)?\.[jt]sx?$/, '');

/** TypeScript 6's defaults, as far as 5.9 has them. */
const DEFAULTS = { target: ts.ScriptTarget.ES2024, esModuleInterop: true, strict: true };

function optionsOf(files, host) {
  const forAmd = {
    module: ts.ModuleKind.AMD,
    moduleResolution: ts.ModuleResolutionKind.Node10,
    lib: ['lib.es2022.d.ts'],
    types: [],
  };
  if (!files['tsconfig.json']) return { ...DEFAULTS, alwaysStrict: false, jsx: ts.JsxEmit.React, ...forAmd };
  const { config } = ts.parseConfigFileTextToJson('/tsconfig.json', files['tsconfig.json']);
  const { options } = ts.parseJsonConfigFileContent(config, { ...host, readDirectory: () => [] }, '/');
  return { ...DEFAULTS, alwaysStrict: true, ...options, ...forAmd };
}

const libraries = new Map();

function compilerHost(files) {
  const readFile = path => files[path.slice(1)];
  const parse = (path, text, version) => (text === undefined ? undefined : ts.createSourceFile(path, text, version));
  return {
    readFile,
    fileExists: path => readFile(path) !== undefined,
    getSourceFile(path, version) {
      if (readFile(path) !== undefined) return parse(path, readFile(path), version);
      if (!libraries.has(path)) libraries.set(path, parse(path, ts.sys.readFile(path), version));
      return libraries.get(path);
    },
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCurrentDirectory: () => '/',
    getCanonicalFileName: path => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
  };
}

/** What a program of test/cases/tsc-programs.mjs prints under tsc. Errors of type are ignored, as they are by its emitter. */
export function printedByTsc({ files, amdPaths }) {
  const host = compilerHost(files);
  const names = Object.keys(files);
  const codeById = Object.fromEntries(
    names.filter(name => name.endsWith('.js')).map(name => [idOf(name), files[name]]),
  );
  const roots = names.filter(name => /\.tsx?$/.test(name)).map(name => '/' + name);
  const program = ts.createProgram(roots, optionsOf(files, host), host);
  const [mistake] = program.getSyntacticDiagnostics();
  if (mistake) throw new Error(ts.formatDiagnostic(mistake, host));
  program.emit(undefined, (path, code) => (codeById[idOf(path.slice(1))] = code));
  return runAmd(codeById, amdPaths);
}
