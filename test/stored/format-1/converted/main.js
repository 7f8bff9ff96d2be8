define("esm:main",{format:1,from:["esm:barrel","module","esm:old","esm:data.json","esm:count"],lazy:[["./lazy.js","esm:lazy"]],imports:[[0,0,1],[1,"default",2],[2,"default",3],[3,"default",4],[4,"count",5]],async:1,body:async function*($_){"use strict";var all,module,old,data,count;$_.bind([],$_g=>{all=$_g[0],module=$_g[1],old=$_g[2],data=$_g[3],count=$_g[4]});yield;;
;
;
;
;

out([Object.keys(all()).join(), module().id, old(), data().n, $_.meta().url.split('/').pop(), all().default.name].join(' '));
all().bump();
try { $_.constant(count).value = 0; } catch (error) { out(error.name + count()); }
out((await $_.load('./lazy.js')).default);

}});define(["es6!esm:main"],function(m){return m});