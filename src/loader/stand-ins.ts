// A shaken package has no record for most of its modules: what is left of them is in chunks. Whoever asks for one must
// get an error, and not a second instance. So its bundle defines records that throw. They need nothing of the runtime.
import { recordInForce } from '../requirejs/records-in-force';
import type { RequireJs } from '../requirejs/types';
import { loaderError } from '../runtime/errors';
import { RECORD_FORMAT } from '../runtime/record';
import { exactId } from './ids';

/** The modules that one chunk holds. */
export interface Claim {
  /** The chunk imports this first. It throws if another bundle has defined one of the modules before. */
  guardId: string;
  shakenIds: string[];
  /** These have all their exports, and so still have records. */
  keptIds: string[];
}

export interface StandIns {
  pluginId: string;
  /** The value of `shakenBy` in the records of this build. */
  stamp: string;
  claims: Claim[];
}

type Define = (id: string, ...rest: unknown[]) => void;

function refuse(id: string, reason: string): never {
  const advice = `Add it to the build's "include", or set treeShake: false.`;
  throw loaderError('ES6_NOT_BUNDLED', `"${id}" was shaken by the build, ${reason}. ${advice}`, { id });
}

export default function defineStandIns(requirejs: RequireJs, register: Define, standIns: StandIns): void {
  const { pluginId, stamp, claims } = standIns;
  const defineRecord = (id: string, body: () => void): void =>
    register(exactId(id), { format: RECORD_FORMAT, shakenBy: stamp, body });

  claims.forEach(({ guardId, shakenIds, keptIds }) => {
    shakenIds.forEach(id => {
      defineRecord(id, () => refuse(id, 'and is not whole'));
      register(id, [pluginId + '!' + exactId(id)], {});
    });
    defineRecord(guardId, () =>
      shakenIds.concat(keptIds).forEach(id => {
        const record = recordInForce(requirejs, exactId(id), exactId(guardId));
        if (record && Object(record).shakenBy !== stamp) refuse(id, 'and the page has another copy');
      }),
    );
  });
}
