
define("lazy.js",["es6!esm:lazy"],function(m){return m});

define("main",["require","exports","module","barrel","lone","./data.json","./old"],function(require,exports,$_module,$_0,$_1,$_2,$_3){"use strict";Object.defineProperty(exports,"__esModule",{value:true});var $_0n=$_namespace($_0);var $_1d=$_wrapDefault($_1);var $_2d=$_wrapDefault($_2);var $_3d=$_wrapDefault($_3);var barrel=$_0n;var $_importMeta=$_meta();// A licence.
;
;
;
;
barrel.bump();
out([barrel.count, $_1d.default, $_2d.default.n, $_3d.default.shape, $_importMeta.url.replace(/.*\//, '')].join(' '));
$_import('./lazy.js').then(lazy => out(lazy.name)).then($_3d.default.later);

function $_forward(to,name,from,key){var put=Object.defineProperty;put(to,name,{enumerable:true,configurable:true,get:function(){return from[key]},set:function(value){put(to,name,{value:value,writable:true})}})}function $_namespace(value){if(value&&value.__esModule)return value;var O=Object,from=O(value),to={};O.getOwnPropertyNames(from).forEach(function(key){if(key==="default")return;var own=O.getOwnPropertyDescriptor(from,key);if(own.writable===false&&!own.configurable)O.defineProperty(to,key,own);else $_forward(to,key,from,key)});to["default"]=value;return to}function $_wrapDefault(value){return value&&value.__esModule?value:{"default":value}}function $_import(id){return new Promise(function(resolve,reject){require([id],resolve,reject)}).then($_namespace)}function $_meta(){var g=(typeof globalThis=="object"?globalThis:self),page=g.document?g.document.baseURI:g.location?g.location.href:"file:///",absolute=function(url,base){try{return new g.URL(url,base).href}catch(e){return url}},path=($_module.uri||$_module.id+".js").replace(/\.js(?=\?|$)/,function(){return ".js"}),url=absolute(path,page);return{url:url,resolve:function(id){return/^\.\.?\/(.*(\/|\.\w+))?$/.test(id)?absolute(id,url):absolute(require.toUrl(/\/$|\.\w+$/.test(id)?id:id+".js"),page)}}}});
define("barrel",["require","exports","module","count"],function(require,exports,$_module,$_0){"use strict";Object.defineProperty(exports,"__esModule",{value:true});;$_forwardAll($_0);

function $_forward(to,name,from,key){var put=Object.defineProperty;put(to,name,{enumerable:true,configurable:true,get:function(){return from[key]},set:function(value){put(to,name,{value:value,writable:true})}})}function $_forwardAll(from){function add(key){if(key!=="default"&&key!=="__esModule"&&!{}.hasOwnProperty.call(exports,key))$_forward(exports,key,from,key)}for(var name in from)add(name);if(from&&from.__esModule&&typeof from==="object")Object.getOwnPropertyNames(from).forEach(add)}});
define("lone",["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});;exports.default= 'lone';

});
define("data.json",["require","exports","module"],function(require,exports,module){return JSON.parse("{ \"n\": 8 }\n")});
define("old",['./lone'], function (lone) { return { shape: typeof lone, later: function () { Object(function(id){return $importComputed((""+id).replace(/^([^!]*!)?(?=\.\.?\/)/,function(plugin){return plugin+"./"}));function $forward(to,name,from,key){var put=(typeof globalThis=="object"?globalThis:self).Object.defineProperty;put(to,name,{enumerable:true,configurable:true,get:function(){return from[key]},set:function(value){put(to,name,{value:value,writable:true})}})}function $namespace(value){if(value&&value.__esModule)return value;var O=(typeof globalThis=="object"?globalThis:self).Object,from=O(value),to={};O.getOwnPropertyNames(from).forEach(function(key){if(key==="default")return;var own=O.getOwnPropertyDescriptor(from,key);if(own.writable===false&&!own.configurable)O.defineProperty(to,key,own);else $forward(to,key,from,key)});to["default"]=value;return to}function $import(id){return new (typeof globalThis=="object"?globalThis:self).Promise(function(resolve,reject){requirejs([id],resolve,reject)}).then($namespace)}function $importComputed(id){id=""+id;return $import(/!/.test(id)?id:"es6!"+id)}})('./count.js').then(function (m) { out(m.count); }); } }; });

define("lazy",["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});exports.name=void 0;; const name = 'lazy';exports.name=name;

});
define("count",["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});exports.count=void 0;exports.bump=bump;; let count = 1;exports.count=count; ; function bump() { exports.count++; }

});
