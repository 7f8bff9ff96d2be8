// For a layer in which the plugin has read AMD modules with dependencies, or has written such modules.
import { amdHooks } from '../../requirejs/hooks/amd';
import { isBeingFetched } from '../../requirejs/registry';
import { applyHooks } from '../../requirejs/seam';
import { patch, withdraw } from './patch';

export default patch('amd', host => {
  const { context } = host;
  withdraw(context, 'errbacks');
  // A bundle does not say which of its modules were ES modules.
  applyHooks(context, amdHooks(host, { isRead: id => !isBeingFetched(context, id), isCompiled: () => true }));
});
