// `export *`: which of the modules under a module's stars may have a name.
import { type Dictionary, dictionary } from '../shared/objects';
import { amdExport } from './interop';
import { type Exporter, isEsm, ownExportNames, postOrder } from './module';
import type { Getter } from './record';

interface Index {
  /** The one module that declares a name, or null where several do. */
  providers: Dictionary<Exporter | null>;
  /** AMD modules, whose names are known only once they have run. */
  amdModules: Exporter[];
}

const starsOf = ({ record, dependencies }: Exporter): Exporter[] =>
  (record?.stars || []).map(index => dependencies[index]!);

/** One walk for all names, so that a barrel of thousands of stars costs linear time. */
function indexOf(module: Exporter & { starIndex?: Index }): Index {
  if (!module.starIndex) {
    const { providers, amdModules } = (module.starIndex = { providers: dictionary(), amdModules: [] } as Index);
    for (const provider of postOrder(module, starsOf).slice(0, -1)) {
      if (!isEsm(provider)) amdModules.push(provider);
      else
        for (const name of ownExportNames(provider))
          if (name !== 'default') providers[name] = name in providers ? null : provider;
    }
  }
  return module.starIndex;
}

export interface Stars {
  names(module: Exporter): string[];
  /** The ES modules in which to look for `name` next. */
  providers(module: Exporter, name: string): Exporter[];
  /** Reads `name` from the first AMD module under the stars that has it, if there is any such module. */
  fromAmd(module: Exporter, name: string): Getter | undefined;
}

const stars: Stars = {
  names(module) {
    const { providers, amdModules } = indexOf(module);
    return amdModules.reduce((names, amd) => names.concat(Object.keys(Object(amd.whole()))), Object.keys(providers));
  },
  providers(module, name) {
    const provider = indexOf(module).providers[name];
    return provider === null ? starsOf(module).filter(isEsm) : provider ? [provider] : [];
  },
  fromAmd(module, name) {
    const { amdModules } = indexOf(module);
    if (!amdModules.length || name === 'default') return undefined;
    return () => amdModules.map(amd => amdExport(amd.whole(), name)).filter(value => value !== undefined)[0];
  },
};

export default stars;
