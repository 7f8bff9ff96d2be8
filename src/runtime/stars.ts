// `export *`: which of the modules under a module's stars may have a name.
import { type Dictionary, dictionary } from '../common/objects';
import { amdExport } from './interop';
import { dependencyAt, type Exporter, isEsm, ownExportNames, postOrder, type Stars } from './module';

const SEVERAL = null;

interface Index {
  /** The module that declares each name. */
  providers: Dictionary<Exporter | typeof SEVERAL>;
  /** Modules that are one value, whose names are known only once they have run. */
  amdModules: Exporter[];
}

const starsOf = (module: Exporter): Exporter[] =>
  (module.record?.stars || []).map(index => dependencyAt(module, index));

/** One walk for all names, so that a barrel of thousands of stars costs linear time. */
function createIndex(module: Exporter): Index {
  const below = postOrder(module, starsOf).slice(0, -1);
  const providers: Index['providers'] = dictionary();
  below.filter(isEsm).forEach(provider => {
    ownExportNames(provider).forEach(name => {
      if (name !== 'default') providers[name] = name in providers ? SEVERAL : provider;
    });
  });
  return { providers, amdModules: below.filter(provider => !isEsm(provider)) };
}

function indexOf(module: Exporter & { starIndex?: Index }): Index {
  module.starIndex ||= createIndex(module);
  return module.starIndex;
}

export const stars: Stars = {
  names(module) {
    const { providers, amdModules } = indexOf(module);
    return amdModules.reduce((names, amd) => names.concat(Object.keys(Object(amd.whole()))), Object.keys(providers));
  },
  providers(module, name) {
    const provider = indexOf(module).providers[name];
    // One may shadow another, which only the standard's search, a level at a time, can tell.
    if (provider === SEVERAL) return starsOf(module).filter(isEsm);
    return provider ? [provider] : [];
  },
  fromAmd(module, name) {
    const { amdModules } = indexOf(module);
    if (!amdModules.length || name === 'default') return undefined;
    return () => amdModules.map(amd => amdExport(amd.whole(), name)).filter(value => value !== undefined)[0];
  },
};

export default stars;
