import { pendingModule } from '../../requirejs/registry';
import type { RelocatableRecord } from '../../runtime/record';
import type { FeatureHost } from './types';

/**
 * The record of a converted file, which hangs on its factory, since the file cannot know under which id it is served.
 * To any runtime but the one that it names, such as its host's, the module is AMD. So it has one instance.
 */
export default function findRecord(host: FeatureHost, id: string): RelocatableRecord | undefined {
  const { esmRecord: record } = Object(pendingModule(host.context, id)?.factory) as { esmRecord?: RelocatableRecord };
  return record?.runtime && host.resolve(record.runtime, id) === host.pluginId ? record : undefined;
}
