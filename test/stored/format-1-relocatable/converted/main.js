define(["./es6!./main"],(function(f,r){f.esmRecord=r;return f})(function(m){return m},{format:1,from:["./lib/count","./lib/old","./npm/kit@1.0.0/index"],lazy:[["./lib/lazy.js","./lib/lazy"]],imports:[[0,"count",1],[0,"bump",1],[1,"default",2],[2,"default",3]],runtime:"./es6",body:function*($_){"use strict";var count,bump,old,kit;(0,$_.bind)([],$_g=>{count=$_g[0],bump=$_g[1],old=$_g[2],kit=$_g[3]});var dynamicImport=$_.load;var importMeta=$_.meta;yield;;
;
;
bump()();
out([count(), old(), kit(), importMeta().url.replace(/.*\//, '')].join(' '));
dynamicImport('./lib/lazy.js').then(lazy => out(lazy.name));

}}));