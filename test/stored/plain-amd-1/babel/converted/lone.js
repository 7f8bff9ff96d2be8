define(["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});exports.default=void 0;;exports.default= 'lone';

;return $_module.exports=exports.default;});