define(["npm/dual@1.0.0/m"], function (dual) { return dual() + dual.part; });
