define(["./npm/a@1.0.0/index"],function(m){return m});
