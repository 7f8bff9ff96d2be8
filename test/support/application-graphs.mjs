// Random applications that a page enters at several modules, in any order. Whatever has an effect calls the global `note`.
import { randomFrom } from './random.mjs';

const range = length => Array.from({ length }, (_, index) => index);

/** What a module does at its top level, besides declaring its exports. */
const BODIES = {
  inert: () => 'const seen = 0;',
  reading: () => 'const seen = globalThis.noteCount;',
  noting: (name, uses) => `const seen = note(['${name}', ${uses}]);`,
  // These two keep records of their own.
  meta: (name, uses) => `const seen = note(['${name}', typeof import.meta, ${uses}]);`,
  awaiting: name => `note('${name}'); const seen = await 0; note('${name} resumes');`,
};

function moduleText(name, kind, imports, random) {
  const statements = imports.map((other, index) =>
    random.pick([
      [`import { get as i${index} } from './${other}.js';`, `i${index}()`],
      [`import { bump as i${index}, count as c${index} } from './${other}.js';`, `[i${index}(), c${index}]`],
      [`import * as i${index} from './${other}.js';`, `i${index}.bump()`],
      [`import './${other}.js';`, '0'],
    ]),
  );
  const uses = statements.map(([, use]) => use);
  // Every module has these names, so they clash in a chunk. The flag ends a cycle of calls.
  return `${statements.map(([statement]) => statement).join('\n')}
    var isBusy;
    export var count;
    export function bump() { return (count = (count ?? 0) + 1); }
    export function unused() { return 'UNUSED'; }
    export function get() {
      if (isBusy) return get.name;
      isBusy = true;
      try { return ['${name}', seen, ${uses.slice(0, 1)}]; } catch (error) { return error.name; } finally { isBusy = false; }
    }
    ${BODIES[kind](name, uses)}`;
}

/** `entries` are the modules for a profile to include, and `asked` the same in the order in which the page asks. */
export function randomModules(seed) {
  const random = randomFrom(seed);
  const folder = `a${seed}`;
  const count = 4 + random.below(10);
  const kinds = ['inert', 'inert', 'reading', 'noting', 'noting', 'noting', 'noting'];
  for (const rare of ['meta', 'awaiting']) if (random.chance(0.3)) kinds.push(rare);
  const hasCycles = random.chance(0.3);
  const files = {};

  for (const index of range(count)) {
    const pickImport = () =>
      hasCycles && random.chance(0.15) ? random.below(count) : index + 1 + random.below(count - index);
    const imports = range(random.below(4) + (index ? 0 : 1))
      .map(pickImport)
      .filter(other => other < count);
    const name = `m${index}`;
    const extra = random.chance(0.1) ? `import './${name}-amd.js';` : '';
    if (extra) files[`${folder}/${name}-amd.js`] = `define(function () { note('${name}-amd'); });`;
    files[`${folder}/${name}.js`] =
      extra +
      moduleText(
        name,
        random.pick(kinds),
        imports.map(other => `m${other}`),
        random,
      );
  }

  const entries = range(1 + random.below(3)).map(index => {
    const [first, second, lazy] = [index ? random.below(count) : 0, random.below(count), random.below(count)];
    const later = random.chance(0.3) ? `note((await import('./m${lazy}.js')).get());` : '';
    files[`${folder}/entry${index}.js`] = `import { get as first } from './m${first}.js';
      import { get as second } from './m${second}.js';
      note([first(), second()]); ${later}`;
    return `es6!${folder}/entry${index}`;
  });
  return { files, entries, asked: random.chance(0.5) ? entries : entries.toReversed() };
}
