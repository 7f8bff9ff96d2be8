define(["../es6!./count"],(function(f,r){f.esmRecord=r;return f})(function(m){return m},{format:1,exports:[["count",0],["bump",1]],runtime:"../es6",body:function*($_){"use strict";(0,$_.bind)([()=>count,()=>bump]);yield;; let count = 1; ; const bump = () => count++;

}}));