// Random programs of AMD and ES modules, of which some throw, with several askers at once.
import { randomFrom } from './random.mjs';

function amdFile(random, name, dependencies, fault) {
  const ids = dependencies.map(index => `./m${index}`);
  const body = `log('${name}', [].slice.call(arguments, 0, ${ids.length})); ${fault}`;
  if (random.chance(0.4))
    return `define(${JSON.stringify([...ids, 'exports'])}, function () {
      ${body} arguments[${ids.length}].name = '${name}';
    });`;
  return `define(${JSON.stringify(ids)}, function () { ${body} return { name: '${name}' }; });`;
}

function esmFile(name, dependencies, fault, awaits) {
  return `${dependencies.map(index => `import './m${index}';`).join(' ')}
    ${awaits ? 'await 0;' : ''} log('${name}', []); ${fault} export var name = '${name}';`;
}

/**
 * `files` are `m0.js` to `mN.js`. Each of `askers` is one `require` call, made after `delay` ms, with the errors that it
 * may hear of: those of the modules that it reaches.
 */
export function randomMixedGraph(seed, { esmShare }) {
  const random = randomFrom(seed);
  const { below, chance, pick } = random;
  const count = 3 + below(6);
  const hasCycles = chance(0.4);
  const throwShare = pick([0, 0.15, 0.3]);
  const modules = Array.from({ length: count }, (_, index) => {
    const first = hasCycles ? 0 : index + 1;
    const picks = Array.from({ length: first < count ? below(4) : 0 }, () => first + below(count - first));
    return { dependencies: [...new Set(picks)].filter(other => other !== index), throws: chance(throwShare) };
  });

  const files = {};
  modules.forEach(({ dependencies, throws }, index) => {
    const name = `m${index}`;
    const fault = throws ? `throw new RangeError('${name}');` : '';
    files[`${name}.js`] = chance(esmShare)
      ? esmFile(name, dependencies, fault, !hasCycles && chance(0.2))
      : amdFile(random, name, dependencies, fault);
  });

  const askers = Array.from({ length: 1 + below(4) }, () => {
    const roots = [...new Set([below(count), ...(chance(0.3) ? [below(count)] : [])])];
    const reached = new Set(roots);
    for (const index of reached) modules[index].dependencies.forEach(other => reached.add(other));
    return {
      ids: roots.map(index => `m${index}`),
      delay: pick([0, 0, 0, 5, 40]),
      reaches: [...reached].map(index => `m${index}`),
      errors: [...reached].filter(index => modules[index].throws).map(index => `m${index}`),
    };
  });
  return { files, askers, hasCycles, throws: modules.some(module => module.throws) };
}

/** Runs in the page. Answers with what ran, and with all that each asker heard. */
export async function askAll(prefix, folder, askers) {
  const ran = [];
  window.log = (name, values) => ran.push({ name, saw: values.map(value => value?.name ?? typeof value) });
  const heard = askers.map(() => []);
  const ask = ({ ids, delay }, index) =>
    new Promise(resolve => {
      const hear = answer => resolve(heard[index].push(answer));
      const call = () =>
        window.requirejs(
          ids.map(id => `${prefix}${folder}/${id}`),
          (...values) => hear({ names: values.map(value => value?.name) }),
          error => hear({ error: error.message }),
        );
      if (delay) setTimeout(call, delay);
      else call();
      setTimeout(resolve, 10_000);
    });
  await Promise.all(askers.map(ask));
  // Long enough for an answer too many to show.
  await new Promise(resolve => setTimeout(resolve, 20));
  return { ran, heard };
}
