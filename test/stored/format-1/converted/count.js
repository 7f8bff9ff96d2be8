define("esm:count",{format:1,exports:[["count",0],["bump",1],["default",2]],body:function*($_){"use strict";$_.bind([()=>count,()=>bump,()=>$_default]);yield;; let count = 1; ; function bump() { count++; } ;const $_default={"default": class {}}["default"];

}});define(["es6!esm:count"],function(m){return m});