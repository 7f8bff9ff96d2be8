// A licence.
define(["require","exports","module","barrel","lone","./data.json","./old"],function(require,exports,$_module,$_0,$_1,$_2,$_3){"use strict";var $_1d=$_defaultOrWhole($_1);var $_2d=$_defaultOrWhole($_2);var $_3d=$_defaultOrWhole($_3);var barrel=$_0;var $_importMeta=$_meta();;
;
;
;
barrel.bump();
out([barrel.count, $_1d.default, $_2d.default.n, $_3d.default.shape, $_importMeta.url.replace(/.*\//, '')].join(' '));
$_import("lazy").then(lazy => out(lazy.name)).then($_3d.default.later);

;return $_module.exports=void 0;function $_defaultOrWhole(value){return value&&value.__esModule&&"default"in value?value:{"default":value}}function $_import(id){return new Promise(function(resolve,reject){require([id],resolve,reject)})}function $_meta(){var g=(typeof globalThis=="object"?globalThis:self),page=g.document?g.document.baseURI:g.location?g.location.href:"file:///",absolute=function(url,base){try{return new g.URL(url,base).href}catch(e){return url}},path=($_module.uri||$_module.id+".js").replace(/\.js(?=\?|$)/,function(){return ".js"}),url=absolute(path,page);return{url:url,resolve:function(id){return/^\.\.?\/(.*(\/|\.\w+))?$/.test(id)?absolute(id,url):absolute(require.toUrl(/\/$|\.\w+$/.test(id)?id:id+".js"),page)}}}});