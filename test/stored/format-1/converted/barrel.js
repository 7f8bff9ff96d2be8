define("esm:barrel",{format:1,from:["esm:count"],forwards:[[0,"default",1,"default"]],stars:[0],body:function*($_){"use strict";$_.bind([]);yield;; ;

}});define(["es6!esm:barrel"],function(m){return m});