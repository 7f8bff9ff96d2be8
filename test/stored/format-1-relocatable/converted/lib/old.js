define(['./count'], function (m) { return typeof m.bump; });
