define(["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});exports.bump=bump;exports.count=void 0;var $_live={get count(){return count},set count($_value){exports.count=count=$_value}};; let count = 1;exports.count=count; ; function bump() { $_live.count++; }

});