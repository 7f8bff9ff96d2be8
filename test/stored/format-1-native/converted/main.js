define(["./es6!./main"],(function(f,r){f.esmRecord=r;return f})(function(m){return m},{format:1,from:["native:%7B%22form%22%3A%22namespace%22%2C%22id%22%3A%22core%2Fcount%22%2C%22name%22%3A%22core%2Fcount.js%22%7D","native:%7B%22form%22%3A%22exports%22%2C%22id%22%3A%22core%2Flone%22%2C%22name%22%3A%22core%2Flone.js%22%7D","./old"],lazy:[["core/count.js","native:%7B%22form%22%3A%22import%22%2C%22id%22%3A%22core%2Fcount%22%2C%22name%22%3A%22core%2Fcount.js%22%7D"]],imports:[[0,"count",1],[0,"add",1],[1,"default",2],[2,"default",3]],runtime:"./es6",body:function*($_){"use strict";var count,add,lone,old;(0,$_.bind)([],$_g=>{count=$_g[0],add=$_g[1],lone=$_g[2],old=$_g[3]});var dynamicImport=$_.load;yield;;
;
;
add()();
out([count(), lone(), old()]);
const url = location.origin + '/plain.js';
dynamicImport('core/count.js').then(m => out(m.count)).then(() => dynamicImport(url)).then(m => out(m.two));

}}));
;define("native:%7B%22form%22%3A%22namespace%22%2C%22id%22%3A%22core%2Fcount%22%2C%22name%22%3A%22core%2Fcount.js%22%7D",["esm.native!%7B%22form%22%3A%22namespace%22%2C%22id%22%3A%22core%2Fcount%22%2C%22name%22%3A%22core%2Fcount.js%22%7D"],function(m){return m});define("native:%7B%22form%22%3A%22exports%22%2C%22id%22%3A%22core%2Flone%22%2C%22name%22%3A%22core%2Flone.js%22%7D",["esm.native!%7B%22form%22%3A%22exports%22%2C%22id%22%3A%22core%2Flone%22%2C%22name%22%3A%22core%2Flone.js%22%7D"],function(m){return m});define("native:%7B%22form%22%3A%22import%22%2C%22id%22%3A%22core%2Fcount%22%2C%22name%22%3A%22core%2Fcount.js%22%7D",["esm.native!%7B%22form%22%3A%22import%22%2C%22id%22%3A%22core%2Fcount%22%2C%22name%22%3A%22core%2Fcount.js%22%7D"],function(m){return m});define("esm.nativeModules",[],{prefixes:["core/"]});
