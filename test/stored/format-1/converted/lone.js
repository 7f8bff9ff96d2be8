define("esm:lone",{format:1,exports:[["default",0]],body:function*($_){"use strict";$_.bind([()=>$_default]);yield;;const $_default= 'lone';

}});define(["es6!esm:lone"],function(m){return m});