// Finds the files that an ES module names by `new URL('…', import.meta.url)`.
import { isRelative } from '../../common/paths';
import { type ESTree, memberName, nameOf, propertyOf, skipTrivia, spanOf, stringValue } from '../../syntax/ast';
import { faultAt } from '../../syntax/faults';
import type { Request } from '../../syntax/types';
import { isDeclared, type ScannedModule } from '../esm/module';
import type { Analysis, AssetUse, EmitPlan } from '../types';
import { movedUrlOr } from './format';

/** With the offset of its string. */
interface AssetLiteral extends AssetUse {
  start: number;
}

/** Neither a folder, nor what means the same from any file. */
const namesLocalFile = (url: string): boolean => !/^([#?/]|[a-z][\w+.-]*:|$)|(^|\/)\.{0,2}([?#]|$)/i.test(url);

const calls = ({ callee }: ESTree.NewExpression, name: RegExp): boolean =>
  name.test((callee.type === 'MemberExpression' ? memberName(callee) : nameOf(callee)) ?? '');

const isMetaUrl = (node: ESTree.Node | undefined): boolean =>
  node?.type === 'MemberExpression' && node.object.type === 'MetaProperty' && memberName(node) === 'url';

/** The worker is given this URL, its `href`, or a variable that is declared with it. */
function starts(worker: ESTree.NewExpression, url: ESTree.NewExpression, text: string): boolean {
  const [script] = worker.arguments;
  const { start } = spanOf(url);
  if (script?.type !== 'Identifier') return script?.start === start;
  return /([\w$]+)\s*=\s*$/.exec(text.slice(Math.max(0, start - 200), start))?.[1] === script.name;
}

function kindOfWorker({ arguments: [, options] }: ESTree.NewExpression): AssetUse['kind'] {
  return stringValue(propertyOf(options, 'type')) === 'module' ? 'moduleWorker' : 'worker';
}

/** The application's own files stay where they are, so a URL that can only mean one of those is left out. */
function findAssetLiterals(module: ScannedModule): AssetLiteral[] {
  const { found, source, options, locate } = module;
  if (!found.metas.length || isDeclared(module, 'URL')) return [];
  const constructions = [...found.constructed.values()];
  const workers = isDeclared(module, 'Worker') ? [] : constructions.filter(node => calls(node, /^(Shared)?Worker$/));

  const literals = constructions.flatMap((node): AssetLiteral[] => {
    const [first, base] = node.arguments;
    const url = stringValue(first);
    if (!first || !url || !calls(node, /^URL$/) || !isMetaUrl(base) || !namesLocalFile(url)) return [];
    const worker = workers.find(candidate => starts(candidate, node, source.text));
    const mayLeadElsewhere = !!worker || (!isRelative(url) && /^[^?#]*\//.test(url)) || undefined;
    if (!mayLeadElsewhere && !options.inPackage && !options.inWorker) return [];
    const { start } = spanOf(first);
    return [{ url, kind: worker ? kindOfWorker(worker) : 'url', mayLeadElsewhere, start, ...locate(start) }];
  });
  return literals.sort((a, b) => a.start - b.start);
}

/** `import './x.module.css'` takes no names, so the sheet keeps its own. */
function markPlainSheets({ declarations }: ScannedModule, requests: Request[]): Request[] {
  const { sideEffects, imports, forwards } = declarations;
  const isForEffect = (from: number): boolean =>
    sideEffects.includes(from) && ![...imports.values(), ...forwards].some(entry => entry[0] === from);
  return requests.map((request, from) =>
    request.specifier.endsWith('.module.css') && isForEffect(from) ? { ...request, isForEffect: true } : request,
  );
}

export function analyseAssets(module: ScannedModule, requests: Request[]): Partial<Analysis> {
  const assets = findAssetLiterals(module).map(({ start: _, ...use }) => use);
  return {
    requests: markPlainSheets(module, requests),
    ...(assets.length ? { assets } : {}),
    ...(module.processUses?.replacements.length && module.source.text.includes('NODE_ENV')
      ? { usesProcess: true }
      : {}),
  };
}

/** new URL('x', import.meta.url)  →  new URL(es6AssetUrls[0]||'x', import.meta.url) */
export const urlInsertions = (module: ScannedModule, plan: EmitPlan): EmitPlan['insertions'] =>
  plan.takesUrls ? findAssetLiterals(module).map(({ start }, index) => [start, movedUrlOr(index, plan)]) : undefined;

/** A module that first asks whether there is such a function can do without it. */
export function refuseGlob({ found, source, locate }: ScannedModule): void {
  const mentions = found.metas.flatMap(node => {
    const { start, end } = spanOf(node);
    const glob = /^\.glob(Eager)?\b/.exec(source.text.slice(end, end + 20))?.[0];
    return glob ? { start, isCall: source.text[skipTrivia(source.text, end + glob.length)] === '(' } : [];
  });
  if (!mentions[0] || !mentions.every(({ isCall }) => isCall)) return;
  const reason =
    'import.meta.glob is not supported, since a page cannot list a folder. ' +
    "Write the imports out, as in { './a.js': () => import('./a.js') }, or have a script generate that list.";
  throw faultAt('ES6_SYNTAX', source, locate(mentions[0].start), reason);
}
