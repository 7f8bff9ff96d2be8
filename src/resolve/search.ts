// All of resolving that goes beyond the configuration. Only `host.search()` leads here, so a page can load it on demand.
import { andThen, firstAnswer } from '../common/task';
import { importMapHas } from '../loader/native/import-map';
import { asMedia, byView, refuseOtherFile } from './by-asset';
import { byGuess } from './by-guess';
import { byTsconfig, loadTsconfig } from './by-tsconfig';
import { giveUp } from './not-found';
import { mayNamePackage } from './query';
import type { Resolver, Search } from './types';

const withinPackage: Resolver = (query, finder) =>
  andThen(finder.askPackages(query), found => found ?? giveUp(query, finder));

/** An id has lost its `.js`, which a name of the map may have. */
const byImportMap: Resolver = (query, finder) =>
  mayNamePackage(query) && [query.id, `${query.id}.js`].some(importMapHas)
    ? finder.host.resolveAsNative?.(query, finder)
    : undefined;

const byPackageName: Resolver = (query, finder) => (mayNamePackage(query) ? finder.askPackages(query) : undefined);

/** These misses are too unlikely to be worth a place in the error. */
const byLastGuess: Resolver = (query, finder) =>
  firstAnswer([byGuess('last'), byTsconfig('last')], resolver => resolver({ ...query, tried: [] }, finder));

const resolvers = {
  byView,
  withinPackage,
  asMedia,
  byFirstGuess: byGuess('first'),
  byNextGuess: byGuess('next'),
  byTsconfig: byTsconfig('next'),
  byLaterGuess: byGuess('later'),
  byImportMap,
  byPackageName,
  byLastGuess,
  refuseOtherFile,
  giveUp,
};

export const search: Search = { resolvers, loadTsconfig };
