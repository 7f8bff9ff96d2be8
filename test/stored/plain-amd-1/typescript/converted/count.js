define(["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});exports.count=void 0;exports.bump=bump;; let count = 1;exports.count=count; ; function bump() { exports.count++; }

});