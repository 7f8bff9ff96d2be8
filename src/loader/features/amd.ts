// For a layer in which the plugin has read AMD modules with dependencies, or has written such modules.
import { callErrbacksOnce } from '../../requirejs/patch-errbacks';
import { catchFactories } from '../../requirejs/patch-factories';
import { tellEveryAsker } from '../../requirejs/patch-failures';
import { limitNesting } from '../../requirejs/patch-nesting';
import { publishWithPrefix } from '../../requirejs/patch-prefixes';
import { isBeingFetched } from '../../requirejs/definitions';
import { patch, withdraw } from './patch';

export default patch('amd', ({ requirejs, context, pluginId }) => {
  withdraw(context, 'errbacks');
  callErrbacksOnce(context, pluginId);
  catchFactories(requirejs, context, id => !isBeingFetched(context, id));
  tellEveryAsker(requirejs, context);
  limitNesting(context, pluginId);
  // A bundle does not say which of its modules were ES modules.
  publishWithPrefix(context, pluginId, () => true);
});
