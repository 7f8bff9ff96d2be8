define(['./lone'], function (lone) { return lone; });
