define(["npm/common@1.0.0/index"],function(m){return m});
