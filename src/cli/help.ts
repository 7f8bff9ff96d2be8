const PROJECT_OPTIONS = `  -c, --config <file>   your RequireJS configuration: a script, an r.js profile or JSON
      --base-url <dir>  the folder that ids start from (default: the configuration's, or the folder that you gave)
      --interop <value> what your ES modules were written for (default: the configuration's, or lenient)
                          lenient     the standard, with a fallback and a warning for a missing export
                          strict      the standard, where a missing export is an error
                          babel       Babel's AMD output or requirejs-babel7: AMD gets a lone default itself
                          typescript  tsc with module: amd or umd: AMD gets an object of exports, including default`;

const EXIT = 'Exits with 0 on success, with 1 if it found faults, and with 2 if the call itself was wrong.';

export const HELP = {
  main: `Usage: requirejs-es6 <command> [options]

Commands:
  build <profile>          bundle with r.js, shake packages, minify, and write source maps
  check <sources…>         list what would break when your code loads
  convert <sources…> -o    write your sources as AMD files
  migrate <sources…>       rewrite AMD files as ES modules

Examples:
  requirejs-es6 build build.config.js
  requirejs-es6 check src --config src/config.js
  requirejs-es6 convert src -o out
  requirejs-es6 migrate src --config src/config.js --write

Each command has its own --help. --version prints the version.
${EXIT}`,

  build: `Usage: requirejs-es6 build <profile> [key=value…]

Runs your r.js on the profile, shakes npm packages with Rollup, minifies the result with terser, writes source maps,
and prints the sizes. Each key=value overrides a setting of the profile.

With the plugin's option treeShake: 'all', it merges and shakes your own ES modules too.
To turn a step off, set the plugin's option treeShake: false, or optimize: 'none' or generateSourceMaps: false in
the profile.

Examples:
  requirejs-es6 build build.config.js
  requirejs-es6 build build.config.js optimize=none out=debug.js

${EXIT}`,

  check: `Usage: requirejs-es6 check <folder, file or glob…> [options]

Lists what would break when your code loads, and writes nothing. It finds syntax errors, imports that cannot be
found, missing exports, a forgotten es6! (unless the option register is set), a require('./x') in an ES module,
ES modules under shim or skipModules, and missing plugins and shim dependencies. It looks for a bare import in the
configuration, and then in node_modules.

A finding that may be harmless is a warning, and does not change the exit code. If your code looks as if it was
written for the AMD output of Babel or tsc, check also names the interop to set.

Options:
${PROJECT_OPTIONS}
      --json            print the result as JSON

Examples:
  requirejs-es6 check src
  requirejs-es6 check src --interop babel
  requirejs-es6 check "src/**/*.ts" --config src/config.js --json

${EXIT}`,

  convert: `Usage: requirejs-es6 convert <folder, file or glob…> -o <folder> [options]

Writes your sources as AMD files, which RequireJS loads by their plain ids and without eval. The page needs no
setting but baseUrl, and a host can serve the output under a path of its own. Other files are copied, and files that
are already up to date are left alone.

With --interop babel or typescript, it writes what that compiler wrote: one AMD file for each source, at the
same relative path, for a page that keeps its configuration. The output then includes the plugin's runtime only if
it has npm packages, CommonJS, style sheets or top-level await.

To bundle output that includes the runtime, give r.js baseUrl: '<folder>' and name: 'es6!main'. Without the prefix,
r.js parses that one file itself, and refuses syntax that is newer than ES2017.

Options:
  -o, --out <folder>    where to write
${PROJECT_OPTIONS}
      --packages        also convert the npm packages that the code imports
      --named           put its id into each define, in AMD sources too, so that the files can be concatenated
      --source-maps     write a source map beside each file that it changes
  -w, --watch           convert again after each change to a source or a configuration file

Examples:
  requirejs-es6 convert src -o out
  requirejs-es6 convert src -o out --config src/config.js --packages --source-maps --watch
  requirejs-es6 convert ts -o js --config require.config.js --interop typescript --named

${EXIT}`,

  migrate: `Usage: requirejs-es6 migrate <folder, file or glob…> [options]

Rewrites AMD files as ES modules, where that cannot change what the program does. Without --write it only reports.
Give it any part of the application: it reads all that is under the base URL, to see who asks for those files.

Each file gets a verdict:
  moves            it is rewritten
  moves if strict  it is not strict and shows no reliance on that, but has this or writes to members
  stays            it is left alone, and you get the line, the reason and the remedy

Options:
${PROJECT_OPTIONS}
      --write           rewrite the files that move. They must be committed to git
      --force           rewrite them even with uncommitted changes, or outside git
      --assume-strict   also rewrite the files that move if strict
      --json            print the result as JSON
      --report <file>   write an HTML page with a map of the folders, and all that still needs RequireJS
      --import-map <file>  write the import map that stands for the configuration, for a page in that file's folder

Examples:
  requirejs-es6 migrate src --config src/config.js --report report.html
  requirejs-es6 migrate src/models --config src/config.js --write

Exits with 0 even if files stay, and with 2 if the call was wrong or it refused to write.`,
};
