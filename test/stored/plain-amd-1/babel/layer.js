
define("lazy.js",["es6!esm:lazy"],function(m){return m});

define("main",["require","exports","module","barrel","lone","./data.json","./old"],function(require,exports,$_module,$_0,$_1,$_2,$_3){"use strict";var $_1d=$_defaultOrWhole($_1);var $_2d=$_defaultOrWhole($_2);var $_3d=$_defaultOrWhole($_3);var barrel=$_0;var $_importMeta=$_meta();// A licence.
;
;
;
;
barrel.bump();
out([barrel.count, $_1d.default, $_2d.default.n, $_3d.default.shape, $_importMeta.url.replace(/.*\//, '')].join(' '));
$_import('./lazy.js').then(lazy => out(lazy.name)).then($_3d.default.later);

;return $_module.exports=void 0;function $_defaultOrWhole(value){return value&&value.__esModule&&"default"in value?value:{"default":value}}function $_import(id){return new Promise(function(resolve,reject){require([id],resolve,reject)})}function $_meta(){var g=(typeof globalThis=="object"?globalThis:self),page=g.document?g.document.baseURI:g.location?g.location.href:"file:///",absolute=function(url,base){try{return new g.URL(url,base).href}catch(e){return url}},path=($_module.uri||$_module.id+".js").replace(/\.js(?=\?|$)/,function(){return ".js"}),url=absolute(path,page);return{url:url,resolve:function(id){return/^\.\.?\/(.*(\/|\.\w+))?$/.test(id)?absolute(id,url):absolute(require.toUrl(/\/$|\.\w+$/.test(id)?id:id+".js"),page)}}}});
define("barrel",["require","exports","module","count"],function(require,exports,$_module,$_0){"use strict";Object.defineProperty(exports,"__esModule",{value:true});;$_forwardAll($_0);

function $_forward(to,name,from,key){var put=Object.defineProperty;put(to,name,{enumerable:true,configurable:true,get:function(){return from[key]},set:function(value){put(to,name,{value:value,writable:true})}})}function $_forwardAll(from){function add(key){if(key!=="default"&&key!=="__esModule"&&!{}.hasOwnProperty.call(exports,key))$_forward(exports,key,from,key)}for(var name in from)add(name);if(from&&from.__esModule&&typeof from==="object")Object.getOwnPropertyNames(from).forEach(add)}});
define("lone",["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});exports.default=void 0;;exports.default= 'lone';

;return $_module.exports=exports.default;});
define("data.json",["require","exports","module"],function(require,exports,module){return JSON.parse("{ \"n\": 8 }\n")});
define("old",['./lone'], function (lone) { return { shape: typeof lone, later: function () { Object(function(id){return $importComputed((""+id).replace(/^([^!]*!)?(?=\.\.?\/)/,function(plugin){return plugin+"./"}));function $import(id){return new (typeof globalThis=="object"?globalThis:self).Promise(function(resolve,reject){requirejs([id],resolve,reject)})}function $importComputed(id){id=""+id;return $import(/!/.test(id)?id:"es6!"+id)}})('./count.js').then(function (m) { out(m.count); }); } }; });

define("lazy",["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});exports.name=void 0;; const name = 'lazy';exports.name=name;

});
define("count",["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});exports.bump=bump;exports.count=void 0;var $_live={get count(){return count},set count($_value){exports.count=count=$_value}};; let count = 1;exports.count=count; ; function bump() { $_live.count++; }

});
