define(["require","exports","module"],function(require,exports,$_module){"use strict";Object.defineProperty(exports,"__esModule",{value:true});;exports.default= 'lone';

});