// Most shaken modules have no record: what is left of them is in chunks. Whoever asks for one must get an error, and
// not a second instance. So the bundle defines records that throw. They need nothing of the runtime.
import { recordInForce } from '../requirejs/records-in-force';
import type { RequireJs } from '../requirejs/types';
import { loaderError } from '../runtime/errors';
import { RECORD_FORMAT } from '../runtime/record';
import { exactId } from './ids';

/** A record that a chunk imports first. It throws if another bundle has defined one of the chunk's modules before. */
export interface Guard {
  id: string;
  /** The value of `shakenBy` in the records of this build. */
  stamp: string;
  shakenIds: string[];
  /** These have all their exports, and so still have records. */
  keptIds: string[];
}

export interface ShakenIds {
  pluginId: string;
  guards: Guard[];
  /** The application's modules of which no code is left. */
  droppedIds: string[];
}

type Define = (id: string, ...rest: unknown[]) => void;

export default function defineShakenIds(requirejs: RequireJs, register: Define, shaken: ShakenIds): void {
  const { pluginId, guards, droppedIds } = shaken;

  function refuse(id: string, reason: string): never {
    const advice = `Add "${pluginId.replace(/-runtime$/, '')}!${id}" to the build's "include", or set treeShake: false.`;
    throw loaderError('ES6_NOT_BUNDLED', `"${id}" was shaken by the build, ${reason}. ${advice}`, { id });
  }
  function defineRefusal(id: string, shakenBy?: string): void {
    register(exactId(id), [], { format: RECORD_FORMAT, shakenBy, body: () => refuse(id, 'and is not whole') });
    register(id, [pluginId + '!' + exactId(id)], {});
  }

  droppedIds.forEach(id => defineRefusal(id));
  guards.forEach(({ id: guardId, stamp, shakenIds, keptIds }) => {
    const body = (): void =>
      shakenIds.concat(keptIds).forEach(id => {
        const record = recordInForce(requirejs, exactId(id), exactId(guardId));
        if (record && Object(record).shakenBy !== stamp) refuse(id, 'and the page has another copy');
      });
    shakenIds.forEach(id => defineRefusal(id, stamp));
    register(exactId(guardId), [], { format: RECORD_FORMAT, shakenBy: stamp, body });
  });
}
