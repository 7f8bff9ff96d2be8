define("esm:main",{format:1,from:["esm:old","esm:npm%2Fcommon%401.0.0%2Findex","esm:look.css.style"],imports:[[0,"default",1],[1,"default",2]],body:function*($_){"use strict";var old,common;$_.bind([],$_g=>{old=$_g[0],common=$_g[1]});yield;;
;
;
const { zIndex, order, backgroundImage } = getComputedStyle(document.body);
out([old(), common().values, zIndex, order, /\/dot\.png"\)$/.test(backgroundImage)]);
common().later().then(later => out(later.default));

}});define(["es6!esm:main"],function(m){return m});