// The compiler as a page has it: in two files, each of which is loaded when a text needs it.
import { ignore } from '../common/objects';
import { type Task, wait } from '../common/task';
import type { CompileJob } from '../formats/compile';
import { mayBePlainModule, needsBabel } from '../formats/kinds';
import type { LazyServices } from '../hosts/browser/babel/lazy-services';
import type { Preloads } from '../hosts/browser/host';
import { lazyFile, type Page } from '../hosts/browser/page';
import type { compilePlainModule } from './compile-plain-module';
import type { compileToRun } from './compile-to-run';
import type { Accepted, Engine } from './runnable';

interface CompilerFile {
  compilePlainModule: typeof compilePlainModule;
}

interface FormatsFile {
  link(compiler: CompilerFile): { compileToRun: typeof compileToRun };
}

export interface LazyCompiler extends Preloads {
  compile(job: CompileJob, engine: Engine & { services: LazyServices }): Task<Accepted>;
}

export function lazyCompiler(page: Page): LazyCompiler {
  const loadCompiler = lazyFile<CompilerFile>(page, 'es6-compiler.js');
  const loadFormats = lazyFile<FormatsFile>(page, 'es6-formats.js');
  let formats: ReturnType<FormatsFile['link']> | undefined;
  let isCompiling = false;

  return {
    // These have a file arrive while the sources do. If it cannot, whoever needs it hears why.
    onNewGraph({ linking }) {
      isCompiling = true;
      loadCompiler().catch(ignore);
      if (!linking.bindsNames) loadFormats().catch(ignore);
    },
    onUseOfPackages() {
      if (isCompiling) loadFormats().catch(ignore);
    },
    *compile(job, engine) {
      if (mayBePlainModule(job.source, job.options)) {
        const result = (yield* wait(loadCompiler())).compilePlainModule(job, engine);
        if (result) return result;
      }
      if (needsBabel(job.source, job.options)) engine.services.preload();
      const [compiler, { link }] = yield* wait(Promise.all([loadCompiler(), loadFormats()]));
      formats ??= link(compiler);
      return yield* wait(formats.compileToRun(job, engine));
    },
  };
}
