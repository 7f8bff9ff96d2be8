// For a layer whose configuration has `map` add the plugin's prefix.
import { takePrefixOutOfMap } from '../../requirejs/hooks/ids';
import { applyHooks } from '../../requirejs/seam';
import { patch } from './patch';

export default patch('map', ({ context, pluginId }) =>
  applyHooks(context, [takePrefixOutOfMap(context, pluginId).hooks]),
);
