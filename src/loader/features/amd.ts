// For a layer in which the plugin has read AMD modules with dependencies, or has written such modules.
import { patchForAmd } from '../../requirejs/amd-patches';
import { isBeingFetched } from '../../requirejs/definitions';
import { patch, withdraw } from './patch';

export default patch('amd', host => {
  const { context } = host;
  withdraw(context, 'errbacks');
  // A bundle does not say which of its modules were ES modules.
  patchForAmd(host, { isRead: id => !isBeingFetched(context, id), isPlainAmd: () => true });
});
