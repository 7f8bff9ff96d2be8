define(["./npm/kit@1.0.0/index"],function(m){return m});
