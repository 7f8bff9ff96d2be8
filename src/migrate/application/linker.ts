// For each dependency of an AMD file, the import that leads to the same module and gives the same value.
import { isRelative, joinPath, pathBetween } from '../../common/paths';
import { parseResource } from '../../common/resource';
import { runTaskNow } from '../../common/task';
import { usesEsModuleInterop } from '../../formats/compiled-amd/factory';
import { fileOf, isAmdSource, isDual, isNativeTarget } from '../../graph/edges';
import type { ProjectEdge, ProjectFile } from '../../project/sources';
import { neighbourhoodOf } from '../../resolve/query';
import { resolve } from '../../resolve/resolve';
import { BUILT_IN } from '../../runtime/record';
import { isFunction, isMember, stringValue } from '../../syntax/ast';
import { isConstant, isName, type Node, readCode, valueOf } from '../file/code';
import { readDefinition } from '../file/definition';
import type { ImportForm, Linker, Usage } from '../file/draft';
import { returnedBy } from '../file/export';
import { Obstacle } from '../reasons';
import { type Application, fileAt } from './application';

/** Setting the mark, as opposed to reading it. */
const SETS_ES_MODULE = /__esModule['"]?\s*[,:]|__esModule['"\]]*\s*=(?!=)/;

/** Whether a value has `__esModule`, for which a default import gives the value's `default` in place of the value. */
type Mark = 'none' | 'marked' | 'unknown';

/** As a relative specifier. */
export const wayBetween = (from: string, to: string): string => pathBetween(from, to).replace(/^(?!\.\.\/)/, './');

export class Links {
  /** What each specifier that has been written leads to. */
  readonly edges = new Map<ProjectFile, Map<string, ProjectEdge>>();
  private readonly marks = new Map<ProjectFile, Mark>();
  private readonly specifiers = new Map<string, string | undefined>();
  /** `requirejs.onError` hears of a failed `require([…])`, but not of a failed `import()`. */
  private readonly handlesErrors: boolean;

  constructor(private readonly application: Application) {
    const { files, project } = application;
    const sources = [
      ...files.map(({ content }) => content.source),
      ...project.page.requires.map(({ source }) => source),
    ];
    this.handlesErrors = sources.some(source => /\brequire(js)?\.onError\s*=(?!=)/.test(source?.text ?? ''));
  }

  /** Ask for a file's dependencies first: a module that hands on another's value has that one's mark. */
  markOf(file: ProjectFile): Mark {
    const known = this.marks.get(file);
    if (known) return known;
    this.marks.set(file, 'none');
    const { text } = file.content.source;
    const { format, shape } = file.analysis;
    let mark: Mark = 'none';
    if (format.startsWith('esm') && !shape?.assigned) mark = isLoneDefault(file) ? 'none' : 'marked';
    else if (SETS_ES_MODULE.test(text)) mark = 'marked';
    else if (format === 'commonjs' && /\bmodule\.exports\s*=\s*require\(/.test(text)) mark = 'unknown';
    else if (format === 'amd') mark = this.markHandedOn(file);
    this.marks.set(file, mark);
    return mark;
  }

  private markAt(edge: ProjectEdge): Mark {
    const id = edge.target?.id ?? '';
    const file = fileAt(this.application.project, edge);
    if (file) return this.markOf(file);
    return parseResource(id) || BUILT_IN.test(id) || edge.target?.kind === 'empty' ? 'none' : 'unknown';
  }

  private markHandedOn(file: ProjectFile): Mark {
    const marked = file.edges.filter(edge => !edge.request.lazy && this.markAt(edge) !== 'none');
    const handedOn = marked.length ? specifiersHandedOn(file) : [];
    const edge = marked.find(({ request }) => handedOn.includes(request.specifier));
    return edge ? this.markAt(edge) : 'none';
  }

  linkerFor(file: ProjectFile, isValueTaken: () => boolean, scripts: ProjectFile[]): Linker {
    const { project } = this.application;
    const written = new Map<string, ProjectEdge>();
    this.edges.set(file, written);
    const byRequest = new Map(file.edges.map(edge => [`${!!edge.request.lazy} ${edge.request.specifier}`, edge]));
    const specifierOf = (edge: ProjectEdge): string | undefined => {
      const specifier = this.specifierFor(edge);
      if (specifier) written.set(specifier, edge);
      return specifier;
    };
    const unlisted = scripts.map(script => {
      const request = { specifier: wayBetween(file.url, script.url), line: 1, column: 1 };
      const specifier = specifierOf({ request, importer: file, target: { kind: 'file', id: script.id, file: script } });
      if (specifier) return specifier;
      throw new Obstacle('order', `It reads a global of "${script.id}", to which no import leads.`);
    });
    return {
      unlisted,
      interop: project.settings.parse.interop,
      isValueTaken,
      link: (given, literal, usage) => {
        const edge = byRequest.get(`false ${given}`);
        const { target } = edge ?? {};
        if (!edge || !target || (target.kind === 'missing' && !project.page.defines.includes(target.id)))
          throw new Obstacle('not-found', `Cannot find "${given}".`, literal);
        const specifier = specifierOf(edge);
        if (specifier) return { specifier, form: usage ? this.formFor(edge, usage, literal) : 'default' };
        throw new Obstacle('dependency', `No import leads to the module that "${given}" names here.`, literal);
      },
      linkLazily: (given, isGlobal) => {
        const edge = byRequest.get(`true ${given}`);
        const target = edge && fileOf(edge);
        const { reader } = project;
        if (!edge || !target || this.handlesErrors || !project.settings.linking.importsThroughRuntime) return undefined;
        const isSameForBoth =
          !isRelative(given) && !('context' in project.config) && reader.idOf(given) === edge.target?.id;
        return this.markOf(target) === 'none' && (!isGlobal || isSameForBoth) ? specifierOf(edge) : undefined;
      },
    };
  }

  /** The first that leads to the same module. One that a browser would also follow comes first. */
  private specifierFor({ request, importer, target }: ProjectEdge): string | undefined {
    const { reader } = this.application.project;
    const { fileExtension, options } = reader.settings;
    const neighbourhood = neighbourhoodOf(importer, reader);
    const key = `${isRelative(request.specifier) && neighbourhood ? neighbourhood : importer.id} ${request.specifier}`;
    if (!target || this.specifiers.has(key)) return this.specifiers.get(key);

    const prefix = `${options.pluginName ?? 'es6'}!`;
    const plain = request.specifier.startsWith(prefix) ? request.specifier.slice(prefix.length) : request.specifier;
    const url = target.kind === 'file' ? target.file.url : undefined;
    const onDisk = url && wayBetween(importer.url, url);
    const withExtension =
      isRelative(plain) && !plain.endsWith(fileExtension) && !parseResource(plain) ? plain + fileExtension : plain;
    const isAsOnDisk = !isRelative(plain) || !url || joinPath(importer.url, withExtension) === url;
    const candidates = [...(isAsOnDisk ? [] : [onDisk, target.id]), withExtension, plain, target.id];

    const asModule = { ...importer, analysis: { format: reader.settings.linking.moduleFormat, requests: [] } };
    const found = candidates.find(specifier => {
      if (!specifier) return false;
      const result = runTaskNow(resolve({ request: { specifier }, importer: asModule }, reader));
      return result.id === target.id && (result.kind === 'file' ? result.location.url === url : !url);
    });
    this.specifiers.set(key, found);
    return found;
  }

  private formFor(edge: ProjectEdge, { isCalled, members, wholeUse }: Usage, literal: Node): ImportForm['form'] {
    const { project } = this.application;
    const { specifier } = edge.request;
    const { options } = edge.importer.content;
    const file = fileOf(edge);
    const mark = this.markAt(edge);
    const isModule = !!file && !isAmdSource(file) && file.analysis.format !== 'commonjs';
    if (isModule && project.settings.linking.bindsNames && isLoneDefault(file) && assignsDefault(file)) {
      const message = `"${specifier}" assigns to its default export, which an import follows and a parameter does not.`;
      throw new Obstacle('dependency', message, literal);
    }
    // Without esModuleInterop, a default import is only ever the member of that name.
    if (options.interop === 'typescript' && !usesEsModuleInterop(options)) return 'namespace';
    if (options.interop === 'typescript' && file?.analysis.format === 'esm-as-amd' && !file.analysis.shape?.assigned)
      return 'namespace';
    if (isNativeTarget(edge.target) && !isCalled && project.settings.linking.bindsNames) {
      const message = `"${specifier}" is a native module that is not on the disk, so what AMD gets of it cannot be told.`;
      throw new Obstacle('dependency', message, literal);
    }
    // What is called is a function, and a function that has the mark is its own default.
    if (mark === 'none' || (mark === 'unknown' && isCalled)) return 'default';

    // `import * as` gives AMD's value itself. Of an ES module it gives the namespace, and under tsc it may give a copy.
    const isSame = project.settings.linking.bindsNames ? !isModule : options.interop === 'babel';
    if (isSame) return 'namespace';
    // Of a package with two builds, AMD gets the default export, with the other exports as further members.
    const named = file && isDual(file) ? exportNames(file) : undefined;
    if (named && (isCalled || !wholeUse) && !members.some(name => named.includes(name))) return 'default';
    if (!wholeUse && members.every(name => named?.includes(name) ?? true)) return 'namespace';
    const message = `An import of "${specifier}" would not give the object that AMD gets, which is changed or handed on here.`;
    throw new Obstacle('dependency', message, wholeUse ?? literal);
  }
}

function exportNames({ analysis: { shape } }: ProjectFile): string[] {
  const { exports = [], forwards = [] } = shape ?? {};
  return [...exports.map(([name]) => name), ...forwards.map(entry => entry[3])];
}

const isLoneDefault = (file: ProjectFile): boolean =>
  !file.analysis.shape?.stars && exportNames(file).join() === 'default';

/** `let x; export { x as default };` */
function assignsDefault({ content: { source } }: ProjectFile): boolean {
  const code = /\bas\s+default\b/.test(source.text) ? readCode(source).code : undefined;
  const variable = code?.variableOf(code.all('ExportSpecifier')[0]?.local);
  return !!variable && !isConstant(variable);
}

/** The dependencies whose values a factory may give as its own. */
function specifiersHandedOn({ content }: ProjectFile): (string | undefined)[] {
  const { code } = readCode(content.source);
  if (!code) return [];
  try {
    const definition = readDefinition(code);
    const assigned = code.all('AssignmentExpression').filter(({ left }) => isMember(left, /^exports$/));
    const sourcesOf = (node: Node | undefined, depth = 0): (string | undefined)[] => {
      if (!node || isFunction(node) || depth > 10) return [];
      if (node.type === 'CallExpression')
        return isName(node.callee, /^require$/) ? [stringValue(node.arguments[0])] : [];
      if (node.type === 'AssignmentExpression') return sourcesOf(node.right, depth + 1);
      if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(side => sourcesOf(side, depth + 1));
      if (node.type === 'ConditionalExpression')
        return [node.consequent, node.alternate].flatMap(side => sourcesOf(side, depth + 1));
      const variable = code.variableOf(node);
      const listed = definition.listed.find(({ parameter }) => variable && parameter === variable.defs[0]?.name);
      return listed ? [listed.specifier] : sourcesOf(valueOf(variable), depth + 1);
    };
    return [...returnedBy(definition), ...assigned].flatMap(node => sourcesOf(node));
  } catch (error) {
    if (error instanceof Obstacle) return [];
    throw error;
  }
}
