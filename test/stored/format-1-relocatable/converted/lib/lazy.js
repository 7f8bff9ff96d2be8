define(["../es6!./lazy"],(function(f,r){f.esmRecord=r;return f})(function(m){return m},{format:1,exports:[["name",0]],runtime:"../es6",body:function*($_){"use strict";(0,$_.bind)([()=>name]);yield;; const name = 'lazy';

}}));