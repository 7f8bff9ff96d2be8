// Keeps `tpl!view` apart from view.js in a bundle. RequireJS defines what a plugin gives to `fromText` under the resource's
// name, which the bundle has given to the file. So the plugin is called for `view` on behalf of a resource of another name.
import { parseResource } from '../common/resource';
import { literal } from '../common/text';
import { aliasDefinition } from '../stored/modules';
import { ownIdOf } from '../requirejs/hooks/plugin-texts';
import { FEATURE_PREFIX } from '../runtime/record';
import type { Layer } from './layer';
import { definesTextsInPage } from './patches';

/** An older plugin follows `fromText` with a `require` of the name, whose answer would be the file's. */
const relayFactory = (name: string, ownId: string): string => `function(plugin){return{
normalize:function(){return ${literal(ownId)}},
load:function(id,require,onload,config){
var hasText;function relay(value){if(!hasText)onload(value)}
relay.error=onload.error;relay.fromText=function(a,b){hasText=true;onload.fromText(a,b)};
plugin.load(${literal(name)},require,relay,config)}}}`;

export function separateTexts(layer: Layer, define: string): string {
  const { optimizer, reader, module } = layer;
  const definitions = [...optimizer.paths()].flatMap(resourceId => {
    const { plugin, resource: name } = parseResource(resourceId) ?? {};
    if (!plugin || !name || plugin === module.id) return [];
    if (!reader.graph.files.get(name)?.isComplete || !definesTextsInPage(layer, plugin)) return [];
    const relayId = `${FEATURE_PREFIX}text.${encodeURIComponent(`${plugin}:${name}`)}`;
    const ownId = ownIdOf(name, resourceId);
    return [
      `${define}(${literal(relayId)},[${literal(plugin)}],${relayFactory(name, ownId)});\n`,
      `${aliasDefinition(define, resourceId, `${relayId}!${ownId}`)}\n`,
    ];
  });
  return definitions.join('');
}
