// For plugins that call `onload.fromText`.
//
// RequireJS defines the text of `tpl!view` as the module `view`, and keeps the first definition of a name. But `view`
// is also the id of view.js. Where both are wanted, the file keeps the name and the text gets one of its own.
import { hasOwn, own } from '../../common/objects';
import { parseResource } from '../../common/resource';
import { dependencyMapsOf, inheritConfig, mapOf, register, wasFetchedByScript } from '../registry';
import type { Hooks } from '../seam';
import type { Context, Registered } from '../types';

export interface PluginTexts {
  hooks: Hooks;
  /** Whether the id names a plugin's text, though there may be a file of that name. */
  has(id: string): boolean;
  /** There is no such file, or no longer such a text. */
  forget(id: string): void;
  /** Frees the id for its file. */
  rename(id: string): void;
}

/** In the same folder, so that the text's relative ids mean the same. */
export const ownIdOf = (name: string, resourceId: string): string =>
  `${name}.${encodeURIComponent(parseResource(resourceId)?.plugin ?? '')}`;

/** Takes the place of the `require([name])` that `fromText` makes, whose answer then comes too late to count. */
function answerWith(resource: Registered | undefined, id: string): void {
  if (!resource || resource.inited) return;
  resource.skipMap = true;
  resource.init([id], (value: unknown) => value, undefined, { enabled: true });
}

/** The texts that were defined before the plugin came: each name, with its resource's id. */
function earlierTexts(context: Context): Map<string, string> {
  const { defined, registry } = context;
  const texts = new Map<string, string>();
  for (const id of Object.keys(defined)) {
    const name = parseResource(id)?.resource;
    // A build runs no factory, so there every value is undefined.
    const hasValue = defined[id] !== undefined || context.config.isBuild;
    const isSameValue = name && hasValue && hasOwn(defined, name) && defined[name] === defined[id];
    if (isSameValue && !wasFetchedByScript(context, name)) texts.set(name, id);
  }
  for (const pending of Object.values(registry))
    if (pending && hasText(pending)) texts.set(pending.map.name, pending.map.id);
  return texts;
}

/** `fromText` notes the name among the resource's dependencies. */
const hasText = (resource: Registered): boolean =>
  !!resource.map.prefix && !resource.inited && dependencyMapsOf(resource).some(({ id }) => id === resource.map.name);

function moveModule(context: Context, from: string, to: string): void {
  const { defined, registry } = context;
  const pending = own(registry, from);
  if (hasOwn(defined, from)) defined[to] = defined[from];
  if (pending) {
    pending.map = mapOf(context, to);
    registry[to] = pending;
  }
  delete defined[from];
  delete registry[from];
}

/** `isFile` says whether the plugin has read a file of that id. */
export function separatePluginTexts(context: Context, pluginId: string, isFile: (id: string) => boolean): PluginTexts {
  const { defined, registry } = context;
  const texts = earlierTexts(context);
  const resourcesByName = new Map<string, Registered[]>();

  function watch(resource: Registered | undefined): void {
    if (!resource?.map.prefix || resource.map.prefix === pluginId) return;
    const { name } = resource.map;
    const loading = resourcesByName.get(name)?.filter(other => !other.inited) ?? [];
    resourcesByName.set(name, loading.concat(resource));
  }
  Object.values(registry).forEach(watch);

  const hooks: Hooks = {
    callPlugin: next =>
      function () {
        watch(this);
        next.call(this);
      },
    completeLoad: next => name => {
      const resources = resourcesByName.get(name);
      const resource = resources?.find(hasText);
      if (!resources || !resource) return next(name);
      resources.splice(resources.indexOf(resource), 1);
      if (!isFile(name)) {
        if (!hasOwn(defined, name) && !own(registry, name)?.fetched) texts.set(name, resource.map.id);
        return next(name);
      }
      // `fromText` has just registered the name, which would have the file asked for again.
      if (hasOwn(defined, name) && !own(registry, name)?.enabled) delete registry[name];
      const ownId = ownIdOf(name, resource.map.id);
      inheritConfig(context, ownId, resource.map.id);
      register(context, mapOf(context, ownId));
      next(ownId);
      answerWith(resource, ownId);
    },
  };

  return {
    hooks,
    has: id => texts.has(id),
    forget: id => void texts.delete(id),
    rename(id) {
      const resourceId = texts.get(id);
      if (resourceId === undefined) return;
      texts.delete(id);
      const ownId = ownIdOf(id, resourceId);
      moveModule(context, id, ownId);
      answerWith(own(registry, resourceId), ownId);
    },
  };
}
