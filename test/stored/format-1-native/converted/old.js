define(['core/lone'], function (lone) { return lone; });

;define("core/lone",["esm.native!%7B%22form%22%3A%22amd%22%2C%22id%22%3A%22core%2Flone%22%2C%22name%22%3A%22core%2Flone%22%7D"],function(m){return m});
