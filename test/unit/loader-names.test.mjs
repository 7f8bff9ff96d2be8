// Which `define` and `require` are RequireJS's. In each text, `a` is asked of RequireJS and `own` is not.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { read } from '../support/formats.mjs';

const ALMOND = 'var requirejs, require, define; (function () { requirejs = require = function () {}; define = f; })();';

for (const text of [
  // RequireJS's, under a local name.
  "(function (define) { define(['a'], f); })(define);",
  "(function (define) { define(['a'], f); })(typeof define === 'function' && define.amd ? define : function () {});",
  "(function (root, define) { define(['a'], f); }).call(this, this, this.define);",
  "(function (define) { define(['a'], f); })((function () { return window.define || other; })());",
  "(function (f) { f(window.define); })(function (define) { define(['a'], g); });",
  "(function () { var define = self.define; define(['a'], f); })();",
  "(function (root) { root.define(['a'], f); })(this);",
  "(function () { var root = this; root.define(['a'], f); }).call(this);",
  "if (typeof define !== 'function') { var define = require('amdefine')(module); } define(['a'], f);",
  "var define = define || function () {}; define(['a'], f);",
  "var require; require(['a']);",
  "(function () { var require = requirejs.config({}); require(['a']); })();",
  "define(['require'], function (require) { require(['a']); });",
  "(function (f) { define(['require'], f); })(function (require) { require(['a']); });",
  "define({ load: function (name, require) { require(['a']); } });",
  "{ let define = f; define(['own'], g); } define(['a'], g);",

  // The library's own.
  "(function () { function require() {} require(['own']); })();",
  "(function () { require(['own']); if (b) { var require = f; } })();",
  '(function () { function require() {} require.config({}); require({}); })();',
  "(function (define, require) { define(['own'], f); require(['own']); })(lib.define, lib.require);",
  "(function (define) { if (define) define(['own'], f); })();",
  "function install(define) { define('x', ['own'], f); }",
  "function load(require) { require(['own']); }",
  "try { f(); } catch (require) { require(['own']); }",
  "const { define } = lib; define('x', ['own'], f);",
  "function Loader() { var self = this; self.require(['own']); this.define('x', ['own'], f); }",
  "(function () { this.define('x', ['own'], f); }).call(lib);",
  "var root = { define: f }; root.define('x', ['own'], f);",
  `${ALMOND} define('x', ['own'], f); require(['own']);`,
  `define(['a'], function () { ${ALMOND} define('x', function (require) { require(['own']); }); requirejs(['own']); });`,
  "define(['a'], f); (function (require) { var define = require('define-properties'); define(['own'], f); })(g);",
  "import 'a'; export function load(require) { require(['own']); }",
]) {
  test(text, () => {
    const { format, requests } = read(text).analysis;
    const expected = text.includes("'a'") ? ['a'] : [];
    assert.deepEqual(
      requests.map(({ specifier }) => specifier).filter(id => id !== 'require'),
      expected,
    );
    assert.equal(format === 'script', !expected.length);
  });
}
