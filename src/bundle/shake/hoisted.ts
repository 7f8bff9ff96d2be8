// Reads Rollup's output: what is left of each module, and whose each variable of their one scope is.
//
//   import { $ } from 'e0';                       $      →  the export "$" of an external
//   es6$module("m1");  const add$1 = …;           add$1  →  the module m1
//   es6$module("m0");  function sum() { add$1 }   m0 uses add$1
//   export { sum as es6$0_0 };                    the first name of the first entry is sum
import { decodedMappings, type SourceMapSegment, TraceMap } from '@jridgewell/trace-mapping';
import { addToList } from '../../common/maps';
import { readDeclarations } from '../../formats/esm/declarations';
import { isWritten } from '../../formats/esm/findings';
import { scanModule } from '../../formats/esm/scan';
import { type ImportedName, NAMESPACE } from '../../runtime/record';
import { declaredNames, type ESTree, isModuleDeclaration, spanOf, stringValue } from '../../syntax/ast';
import { parseAs } from '../../syntax/parse';
import type { Source } from '../../syntax/types';
import type { BundledFile } from '../layer';
import { type External, type RollupJob, MARK, outputName, type RollupOutput } from './rollup';
import { type Weight, weigh } from './weight';

/** What is left of one module, or of a relay that it imports. */
export interface Section {
  file: BundledFile;
  code: string;
  /** For each line of the code, where it is in the text that Rollup got. None for a relay. */
  mappings: SourceMapSegment[][];
  /** The variables of the top level that it uses. */
  uses: Set<string>;
  weight: Weight;
}

/** Where a variable comes from: a merged module, by its id, or an import. */
export type Owner = string | { external: External; name: ImportedName };

export interface Hoisted {
  job: RollupJob;
  code: string;
  /** The names that the mappings refer to. */
  names: string[];
  /** By the module's id. A module of which nothing is left has none. */
  sections: Map<string, Section[]>;
  owners: Map<string, Owner>;
  /** For each entry, by id, the variable behind each of its names. */
  exports: Map<string, Map<string, string>>;
  externals: Map<string, External>;
  /** The ids that the code may `import()`. */
  importedLazily: Set<string>;
}

/** The statements from one mark to the next. */
interface Stretch {
  key: string;
  mark: ESTree.Node;
  program: ESTree.Program;
  end: number;
}

function keyInMark(node: ESTree.Node): string | undefined {
  const call = node.type === 'ExpressionStatement' ? node.expression : undefined;
  const isMark = call?.type === 'CallExpression' && call.callee.type === 'Identifier' && call.callee.name === MARK;
  return isMark ? stringValue(call.arguments[0]) : undefined;
}

function stretchesOf(program: ESTree.Program): Stretch[] {
  const stretches: Stretch[] = [];
  for (const node of program.body.filter(statement => !isModuleDeclaration(statement))) {
    const key = keyInMark(node);
    const current = stretches.at(-1);
    if (key) {
      stretches.push({ key, mark: node, program: { ...program, body: [] }, end: 0 });
    } else if (current) {
      current.program.body.push(node);
      current.end = spanOf(node).end;
    } else {
      throw new Error("Expected Rollup's output to start with a mark.");
    }
  }
  return stretches.filter(({ end }) => end);
}

/** Its imports and its exports. What it only re-exports counts as a variable with the name of that export. */
function readEnds(
  program: ESTree.Program,
  source: Source,
  job: RollupJob,
  { externals }: RollupOutput,
): Pick<Hoisted, 'owners' | 'exports'> {
  const context = { source, locate: () => ({ line: 1, column: 1 }), defaultVariable: '' };
  const { requests, imports, forwards, exports, exportedLocals } = readDeclarations(program.body, context);
  const owners = new Map<string, Owner>();
  function addImport(variable: string, from: number, name: ImportedName): void {
    const external = externals.get(requests[from]?.specifier ?? '');
    // A record has one `nodeInterop`, and a chunk has modules of both kinds.
    if (external) owners.set(variable, { external, name: name === 'default' && external.asNode ? NAMESPACE : name });
  }
  for (const [variable, [from, name]] of imports) addImport(variable, from, name);
  for (const [from, name, , exportName] of forwards) addImport(exportName, from, name);

  const variables = new Map(exports.map(([name, getter]) => [name, exportedLocals[getter]]));
  const variableOf = (name: string): string => variables.get(name) ?? name;
  const exportsOfEntries = job.entries.map(({ id, names }, entryIndex) => {
    const pairs = names.map((name, nameIndex) => [name, variableOf(outputName(entryIndex, nameIndex))] as const);
    return [id, new Map(pairs)] as const;
  });
  return { owners, exports: new Map(exportsOfEntries) };
}

/** Rollup's maps count no other line break. */
const countLines = (text: string): number => text.split('\n').length;

export function readHoisted(job: RollupJob, output: RollupOutput): Hoisted {
  const { chunk, modules, externals } = output;
  const source: Source = { id: 'hoisted', name: 'hoisted.js', url: 'hoisted.js', text: chunk.code };
  const { program } = parseAs('module', source);
  const { owners, exports } = readEnds(program, source, job, output);
  const stretches = stretchesOf(program);
  const declared = new Set<string>();
  for (const { key, program } of stretches) {
    for (const name of [...program.body, ...scanModule(program, new Set()).topLevelVars].flatMap(node =>
      declaredNames(node),
    )) {
      owners.set(name, modules.get(key)?.file.id ?? '');
      declared.add(name);
    }
  }

  const variables = new Set(owners.keys());
  const scanned = stretches.map(stretch => ({ ...stretch, found: scanModule(stretch.program, variables) }));
  const written = new Set(
    scanned.flatMap(({ found }) => found.references.filter(isWritten).map(({ node }) => node.name)),
  );
  const isConstant = (name: string): boolean => declared.has(name) && !written.has(name);
  const lines = chunk.map ? decodedMappings(new TraceMap(chunk.map.toString())) : [];

  const sections = new Map<string, Section[]>();
  let place = { offset: 0, line: 0 };
  for (const { key, mark, program, end, found } of scanned) {
    const { file, relay } = modules.get(key) ?? {};
    if (!file) throw new Error(`Expected a module for the mark ${key}.`);
    const { end: start } = spanOf(mark);
    place = { offset: start, line: place.line + countLines(chunk.code.slice(place.offset, start)) - 1 };
    const code = chunk.code.slice(start, end);
    const mappings = relay === undefined ? lines.slice(place.line, place.line + countLines(code)) : [];
    const uses = new Set(found.references.map(({ node }) => node.name));
    addToList(sections, file.id, { file, code, mappings, uses, weight: weigh(program, chunk.code, isConstant) });
  }

  const lazyKeys = scanned.flatMap(({ found }) => found.dynamicImports.map(node => stringValue(node.source) ?? ''));
  const importedLazily = new Set(lazyKeys.flatMap(key => externals.get(key)?.id ?? []));
  return { job, code: chunk.code, names: chunk.map?.names ?? [], sections, owners, exports, externals, importedLazily };
}
