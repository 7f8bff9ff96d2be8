define("esm:lazy",{format:1,exports:[["default",0]],async:1,body:async function*($_){"use strict";$_.bind([()=>$_default]);yield;;const $_default= await 'lazy';

}});define(["es6!esm:lazy"],function(m){return m});