// The few lines of ES5 that a factory carries in place of a runtime.
import { GLOBAL_OBJECT, literal } from '../../common/text';
import { NATIVE_PLUGIN, URL_SPECIFIER } from '../../loader/native/request';
import { RECORD_PREFIX } from '../../runtime/record';
import { type ESTree, stringValue } from '../../syntax/ast';
import { mayBeUrl } from '../computed-imports';

export type HelperName =
  | 'forward'
  | 'forwardAll'
  | 'gather'
  | 'wrapDefault'
  | 'defaultOrWhole'
  | 'namespace'
  | 'dynamicImport'
  | 'importComputed'
  | 'importAny'
  | 'meta';

interface HelperContext {
  /** The variable for a helper, which must hide none of the module's. */
  nameFor(helper: HelperName): string;
  /** The factory's parameters. */
  require: string;
  exports: string;
  module: string;
  /** An expression for a global, which the module may have hidden. */
  global(name: string): string;
  /** The plugin that a computed id goes to. Absent where every module is AMD already. */
  pluginId?: string;
  /** What the name of the file adds to the module's id. */
  extension: string;
  /** `import()` gives a namespace, and not the value that AMD gets. */
  wrapsNamespaces: boolean;
  compiler: 'babel' | 'typescript';
  /** As in the plan. */
  nativeModules?: readonly string[];
}

/** Each gives a function's parameters and body. `use` names another helper. */
type HelperSource = (context: HelperContext, use: (name: HelperName) => string) => string;

const DEFINITIONS: Record<HelperName, HelperSource> = {
  // to[name] follows from[key], until a test double is assigned to it.
  forward: ({ global }) =>
    '(to,name,from,key){' +
    `var put=${global('Object')}.defineProperty;` +
    'put(to,name,{enumerable:true,configurable:true,' +
    'get:function(){return from[key]},' +
    'set:function(value){put(to,name,{value:value,writable:true})}})}',

  // export * from. An ES module may have names that `for…in` passes over: see `gather`.
  forwardAll: ({ exports, global }, use) =>
    '(from){function add(key){' +
    `if(key!=="default"&&key!=="__esModule"&&!{}.hasOwnProperty.call(${exports},key))` +
    `${use('forward')}(${exports},key,from,key)}` +
    'for(var name in from)add(name);' +
    `if(from&&from.__esModule&&typeof from==="object")${global('Object')}.getOwnPropertyNames(from).forEach(add)}`,

  // The default export, from which all that it lacks of the exports can be read too, though not listed.
  gather: ({ exports, global }) =>
    `(){var O=${global('Object')},to=${exports}["default"];` +
    `O.getOwnPropertyNames(${exports}).forEach(function(key){if(!{}.hasOwnProperty.call(to,key))` +
    `O.defineProperty(to,key,{configurable:true,get:function(){return ${exports}[key]},` +
    `set:function(value){${exports}[key]=value}})});return to}`,

  // Something whose `default` is what a default import gives.
  wrapDefault: () => '(value){return value&&value.__esModule?value:{"default":value}}',

  // The same, but a module that has no default stands in for it, as under requirejs-babel7.
  defaultOrWhole: () => '(value){return value&&value.__esModule&&"default"in value?value:{"default":value}}',

  // `import * as` of what is not an ES module: its own properties, and itself as `default`.
  namespace: ({ global }, use) =>
    `(value){if(value&&value.__esModule)return value;var O=${global('Object')},from=O(value),to={};` +
    'O.getOwnPropertyNames(from).forEach(function(key){' +
    'if(key==="default")return;' +
    'var own=O.getOwnPropertyDescriptor(from,key);' +
    `if(own.writable===false&&!own.configurable)O.defineProperty(to,key,own);else ${use('forward')}(to,key,from,key)});` +
    'to["default"]=value;return to}',

  dynamicImport: ({ global, require, wrapsNamespaces }, use) =>
    `(id){return new ${global('Promise')}(function(resolve,reject){${require}([id],resolve,reject)})` +
    `${wrapsNamespaces ? `.then(${use('namespace')})` : ''}}`,

  // Nobody has resolved this specifier. RequireJS would take `./x.js` for a URL.
  importComputed: ({ global, pluginId }, use) =>
    `(id){id=""+id;return ${use('dynamicImport')}(` +
    // RequireJS leaves an exact id whole.
    (pluginId
      ? `${URL_SPECIFIER}.test(id)?${literal(`${pluginId}!${RECORD_PREFIX}`)}+${global('encodeURIComponent')}(id):`
      : '') +
    '/!/.test(id)?id:' +
    `${pluginId ? `${literal(`${pluginId}!`)}+id` : 'id.replace(/^(\\.\\.?\\/.*)\\.js$/,"$1")'})}`,

  // The same where it may be for the browser's loader, and the page has no compiler to find out.
  importAny({ global, require, compiler, nativeModules = [] }, use) {
    const page = `${GLOBAL_OBJECT}.document`;
    const hasNames = nativeModules.length ? 'true' : `${page}&&${page}.querySelector("script[type=importmap]")`;
    const request = `{specifier:id,id:id.replace(/\\.js$/,""),form:${literal(compiler)},prefixes:${literal(nativeModules)},require:${require},otherwise:usual}`;
    return (
      `(id){id=""+id;function usual(){return ${use('importComputed')}(id)}` +
      `if(!(${URL_SPECIFIER}.test(id)||!/^\\.|!/.test(id)&&${hasNames}))return usual();` +
      `return new ${global('Promise')}(function(resolve,reject){${require}([${literal(NATIVE_PLUGIN)}],resolve,reject)})` +
      `.then(function(plugin){return plugin.importUnresolved(${request})},usual)}`
    );
  },

  // `module.uri` is the id's path with `.js`. almond leaves it empty.
  meta: ({ require, module, extension }) =>
    `(){var g=${GLOBAL_OBJECT},page=g.document?g.document.baseURI:g.location?g.location.href:"file:///",` +
    'absolute=function(url,base){try{return new g.URL(url,base).href}catch(e){return url}},' +
    `path=(${module}.uri||${module}.id+".js").replace(/\\.js(?=\\?|$)/,function(){return ${literal(extension)}}),` +
    'url=absolute(path,page);' +
    'return{url:url,resolve:function(id){' +
    'return/^\\.\\.?\\/(.*(\\/|\\.\\w+))?$/.test(id)?absolute(id,url):' +
    `absolute(${require}.toUrl(/\\/$|\\.\\w+$/.test(id)?id:id+".js"),page)}}}`,
};

/** Collects the helpers that a factory calls. */
export class Helpers {
  private readonly variables = new Map<HelperName, string>();
  private readonly functions: string[] = [];

  constructor(private readonly context: HelperContext) {}

  /** Returns the name to call. */
  use(name: HelperName): string {
    const known = this.variables.get(name);
    if (known) return known;
    const variable = this.context.nameFor(name);
    this.variables.set(name, variable);
    const definition = DEFINITIONS[name](this.context, other => this.use(other));
    this.functions.push(`function ${variable}${definition}`);
    return variable;
  }

  /** The name to call for an `import()`. RequireJS can take a literal id as it is, unless `isResolved` is false. */
  useForImport({ source }: ESTree.ImportExpression, isResolved = true): string {
    if (this.context.nativeModules && mayBeUrl(source)) return this.use('importAny');
    const literalId = isResolved ? stringValue(source) : undefined;
    return this.use(
      literalId === undefined || (/^\w+:/.test(literalId) && URL_SPECIFIER.test(literalId))
        ? 'importComputed'
        : 'dynamicImport',
    );
  }

  /** Function declarations, which hoist, and so can stand at the end. */
  declarations(): string {
    return this.functions.join('');
  }
}
