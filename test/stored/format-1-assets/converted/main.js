define(["./es6!./main"],(function(f,r){f.esmRecord=r;return f})(function(m){return m},{format:1,from:["./pin.svg.url","./note.txt.raw","./look.module.css.classes","./npm/a@1.0.0/index"],imports:[[0,"default",1],[1,"default",2],[2,"default",3],[3,"default",4]],runtime:"./es6",body:function*($_){"use strict";var pin,note,classes,url;(0,$_.bind)([],$_g=>{pin=$_g[0],note=$_g[1],classes=$_g[2],url=$_g[3]});yield;;
;
;
;
document.body.className = classes().box;
var texts = [pin(), url()].map(function (at) { return fetch(at).then(function (answer) { return answer.text(); }); });
Promise.all(texts).then(function (all) { out(all.concat(note(), getComputedStyle(document.body).order)); });

}}));