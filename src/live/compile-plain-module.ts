// The short way through the compiler, which is all that a page of plain ES modules downloads.
import type { Compiled, CompileJob } from '../formats/compile';
import { lower } from '../formats/esm/lower';
import { analyseModule, readModule } from '../formats/esm/read';
import { isModuleDeclaration } from '../syntax/ast';
import { parseAs } from '../syntax/parse';
import { type Accepted, type Engine, needsMap, toRunnable } from './runnable';

/** For a file that `mayBePlainModule`. Answers as `compileToRun` would, or with nothing where that is needed after all. */
export function compilePlainModule(job: CompileJob, engine: Engine): Accepted | undefined {
  const started = performance.now();
  const compiled = compile(job);
  const result = compiled && toRunnable(compiled, job.source, engine, started);
  return result && 'refusal' in result ? undefined : result;
}

function compile({ source, options, plan }: CompileJob): Compiled | undefined {
  try {
    const tree = parseAs('module', source);
    if (!tree.program.body.some(isModuleDeclaration)) return undefined;
    const module = readModule({ source, options }, tree);
    if (module.found.decorators) return undefined;
    const analysis = analyseModule(module);
    return { analysis, code: lower(module, { ...plan, maps: plan.maps && needsMap(module, analysis) }) };
  } catch {
    // It may be of another format. If not, the whole compiler names the fault.
    return undefined;
  }
}
