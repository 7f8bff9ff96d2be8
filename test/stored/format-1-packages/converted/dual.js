define(["npm/dual@1.0.0/m"],function(m){return m});
