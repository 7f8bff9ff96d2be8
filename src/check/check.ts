// Finds what would break when the page loads, and writes nothing.
import { LINE_BREAK } from '../shared/text';
import { AMBIGUOUS, resolveExport } from '../runtime/exports';
import { createModule, type Module } from '../runtime/module';
import { type ModuleRecord, NAMESPACE } from '../runtime/record';
import stars from '../runtime/stars';
import { byPlace, type Fault, faultIn } from '../project/faults';
import { isCode, listInputs } from '../project/inputs';
import type { ProjectOptions } from '../project/options';
import { missingFault, openProject, type Project, type Unit } from '../project/project';

export interface CheckResult {
  faults: Fault[];
  /** How many of the files given are of each kind. `broken` ones could not be parsed. */
  counts: { esm: number; amd: number; script: number; broken: number };
}

/** Lists every syntax error, every import that resolves nowhere, and every import of a missing export. */
export async function check(inputs: string | readonly string[], options: ProjectOptions = {}): Promise<CheckResult> {
  options.signal?.throwIfAborted();
  const { root, paths } = listInputs(inputs);
  const project = openProject({ ...options, root });
  const units = await project.open(paths.filter(isCode));
  const counts = { esm: 0, amd: 0, script: 0, broken: 0 };
  const moduleOf = linkerView(project);

  for (const unit of units) {
    await project.breathe();
    counts[unit.facts?.kind ?? 'broken']++;
    // After its own `require.config`, a file's ids may mean other files.
    if (!unit.facts || (unit.facts.configures && !options.config)) continue;
    const { requests, shape } = unit.facts;
    const targets = requests.map(request => project.targetOf(request, unit));
    targets.forEach((target, index) => {
      if (target.missing) project.faults.push(missingFault(unit, requests[index]!, target));
      else if (target.unit?.place.type) project.read(target.unit);
    });

    const wanted = [...(shape?.imports ?? []), ...(shape?.forwards ?? [])];
    for (const [from, name, line] of new Map(wanted.map(entry => [entry.slice(0, 3).join(), entry])).values()) {
      const getter = name === NAMESPACE || resolveExport(moduleOf(targets[from]!.unit), name);
      if (getter) continue;
      const message = `"${requests[from]!.specifier}" has ${getter === AMBIGUOUS ? 'more than one' : 'no'} export named "${name}".`;
      project.faults.push(
        faultIn(
          unit,
          'ES6_EXPORT',
          { line, column: columnOf(name as string, unit.text!.split(LINE_BREAK)[line - 1]!) },
          message,
        ),
      );
    }
  }
  return { faults: project.faults.sort(byPlace), counts };
}

/** A record knows an import's line only. A default import has no such word, so it is the name after `import`. */
function columnOf(name: string, line: string): number {
  const words = [...line.matchAll(/[\p{ID_Continue}$]+/gu)];
  const afterKeyword = words.slice(words.findIndex(([word]) => word === 'import' || word === 'export') + 1);
  return ((afterKeyword.find(([word]) => word === name) ?? afterKeyword[0])?.index ?? 0) + 1;
}

/** Files as the real linker's modules, with no code. What is not a sound ES module is taken for AMD, which may have any export. */
function linkerView(project: Project): (unit: Unit | undefined) => Module {
  const modules = new Map<Unit | undefined, Module>();
  return function moduleOf(unit) {
    if (modules.has(unit)) return modules.get(unit)!;
    const module = createModule('', undefined, () => {});
    modules.set(unit, module);
    const { shape, requests = [] } = (unit && project.read(unit).facts) ?? {};
    if (!shape) return module;

    const getters: (() => void)[] = [];
    module.record = shape as ModuleRecord;
    module.stars = stars;
    for (const [name, index] of shape.exports ?? []) module.bindings[name] = getters[index] ??= () => {};
    for (const forward of shape.forwards ?? []) module.forwarded[forward[3]] = forward;
    // A file is read only when an export is looked for in it.
    requests.forEach((request, index) =>
      Object.defineProperty(module.dependencies, index, { get: () => moduleOf(project.targetOf(request, unit).unit) }),
    );
    return module;
  };
}
