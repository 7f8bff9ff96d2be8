// For a layer with several entries, of which one `require` may name more than one. The feature `amd` includes it.
import { callErrbacksOnce } from '../../requirejs/hooks/errbacks';
import { applyHooks } from '../../requirejs/seam';
import { patch } from './patch';

export default patch('errbacks', ({ context, pluginId }) => applyHooks(context, [callErrbacksOnce(context, pluginId)]));
