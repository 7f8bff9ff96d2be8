// Random applications over random packages. Whatever has a side effect calls the global `note`.
import { pkg } from './packages.mjs';
import { randomFrom } from './random.mjs';

const range = length => Array.from({ length }, (_, index) => index);

/** Every file exports these. `count` is a live binding, and tells two instances apart. */
const namesOf = file => [`${file.name}_get`, `${file.name}_bump`, `${file.name}_count`];

function randomPackage(name, random) {
  const kind = random.pick(['pure', 'pure', 'effects', 'effects', 'mixed', 'commonjs']);
  const files = range(kind === 'commonjs' ? 1 : 1 + random.below(5)).map(index => ({
    name: `${name}f${index}`,
    owner: name,
    hasEffects: kind === 'mixed' ? random.chance(0.4) : kind !== 'pure',
  }));
  const hasCycles = kind !== 'commonjs' && random.chance(0.3);
  return { name, kind, files, hasCycles };
}

/** One import of a file, from inside its package or by way of its package's name, and an expression that uses it. */
function importOf(file, local, isInside, random) {
  const [get, bump, count] = namesOf(file);
  const direct = isInside ? `./${file.name}.js` : `${file.owner}/${file.name}.js`;
  const from = !isInside && random.chance(0.6) ? file.owner : direct;
  return random.pick([
    [`import { ${get} as ${local} } from '${from}';`, `${local}()`],
    [`import { ${bump} as ${local}, ${count} as ${local}c } from '${from}';`, `[${local}(), ${local}c]`],
    [`import * as ${local} from '${from}';`, `${local}.${bump}()`],
    [`import { ${get} as ${local} } from '${from}';`, '0'],
    ...(file.hasEffects ? [[`import '${direct}';`, '0']] : []),
    ...(random.chance(isInside ? 0.3 : 0.1)
      ? [[`import * as ${local} from '${from}';`, `Object.keys(${local}).sort().join()`]]
      : []),
  ]);
}

function packageFile(file, owner, earlier, random) {
  const [get, bump, count] = namesOf(file);
  const effect = file.hasEffects ? `note('${file.name}');` : '';
  if (owner.kind === 'commonjs') {
    const required = earlier.length && random.chance(0.5) ? `require('${random.pick(earlier).name}');` : '';
    return `${effect}${required}exports.${count} = 0; exports.${get} = () => '${file.name}';
      exports.${bump} = () => ++exports.${count};`;
  }
  const siblings = owner.hasCycles ? owner.files : owner.files.slice(0, owner.files.indexOf(file));
  const candidates = [...siblings, ...siblings, ...earlier.flatMap(other => other.files)];
  const imports = range(candidates.length && random.below(4)).map(index => {
    const target = random.pick(candidates);
    return importOf(target, `i${index}`, target.owner === owner.name, random);
  });
  // Every file has these two names, so they clash in a chunk. The flag ends a cycle of calls.
  return `${imports.map(([statement]) => statement).join('\n')}
    ${effect} ${random.chance(0.04) ? 'const url = import.meta.url;' : ''}
    var isBusy;
    function helper() { return '${file.name}'; }
    export var ${count} = 0;
    export function ${bump}() { return ++${count}; }
    export function ${get}() {
      if (isBusy) return helper.name;
      isBusy = true;
      const result = [helper(), ${imports.map(([, use]) => use)}];
      isBusy = false;
      return result;
    }`;
}

function packageFiles(owner, earlier, random) {
  const { name, kind, files } = owner;
  const texts = Object.fromEntries(files.map(file => [`${file.name}.js`, packageFile(file, owner, earlier, random)]));
  if (kind === 'commonjs') return pkg(name, { main: `${files[0].name}.js` }, texts);
  const barrel = files.map(
    file => `export ${random.chance(0.5) ? '*' : `{ ${namesOf(file)} }`} from './${file.name}.js';`,
  );
  const listed = files.filter(file => file.hasEffects).map(file => `./${file.name}.js`);
  const sideEffects = { pure: false, mixed: listed }[kind];
  return pkg(name, { type: 'module', sideEffects }, { ...texts, 'index.js': barrel.join('\n') });
}

/** `main` reaches every module, and `asked` are the ids for a page to require, in that order. */
export function randomApplication(seed) {
  const random = randomFrom(seed);
  const packages = range(2 + random.below(4)).map(index => randomPackage(`s${seed}p${index}`, random));
  const files = Object.assign(
    {},
    ...packages.map((owner, index) => packageFiles(owner, packages.slice(0, index), random)),
  );

  const targets = packages.flatMap(owner => owner.files);
  const modules = range(1 + random.below(4)).map(index => `m${index}`);
  modules.forEach((name, position) => {
    const imports = range(1 + random.below(4)).map(index =>
      position && random.chance(0.25)
        ? [`import './${modules[random.below(position)]}.js';`, '0']
        : importOf(random.pick(targets), `i${index}`, false, random),
    );
    files[`s${seed}/${name}.js`] = `${imports.map(([statement]) => statement).join('\n')}
      note(['${name}', ${imports.map(([, use]) => use)}]);`;
  });
  const lazy = modules.filter(() => random.chance(0.3));
  files[`s${seed}/main.js`] = modules
    .map(name => (lazy.includes(name) ? `await import('./${name}.js');` : `import './${name}.js';`))
    .join('\n');
  const first = modules.filter(() => random.chance(0.15)).reverse();
  return { files, main: `es6!s${seed}/main`, asked: [...first, 'main'].map(name => `es6!s${seed}/${name}`) };
}
