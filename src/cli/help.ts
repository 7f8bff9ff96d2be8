const PROJECT_OPTIONS = `  -c, --config <file>   the application's RequireJS configuration (a script, an r.js profile or JSON)
      --base-url <dir>  the folder that ids start from; default: the configuration's, else the folder given
      --interop <value> what the ES modules were written for; default: the configuration's, else lenient
                          lenient     the standard, with a fallback and a warning for a missing export
                          strict      the standard alone
                          babel       Babel's AMD output or requirejs-babel7: AMD gets a lone default itself
                          typescript  tsc with module: amd or umd: AMD gets the exports, default among them`;

const EXIT = 'Exits with 0, with 1 if faults were found, or with 2 after a wrong call.';

export const HELP = {
  main: `Usage: requirejs-es6 <command> [options]

Commands:
  build <profile>          bundle with r.js, minify current syntax, and map to the sources
  check <sources…>         list what would break, and write nothing
  convert <sources…> -o    write the sources as AMD files

Examples:
  requirejs-es6 build build.config.js
  requirejs-es6 check src --config src/config.js
  requirejs-es6 convert src -o out

Each command has its own --help. --version prints the version.
${EXIT}`,

  build: `Usage: requirejs-es6 build <profile> [key=value…]

Runs the project's r.js on the profile. Then minifies with terser, unless the profile has optimize: 'none',
and writes a source map that leads to the original files, unless it has generateSourceMaps: false.

Examples:
  requirejs-es6 build build.config.js
  requirejs-es6 build build.config.js optimize=none out=debug.js

${EXIT}`,

  check: `Usage: requirejs-es6 check <folder, file or glob…> [options]

Lists syntax errors, imports that resolve nowhere, missing exports, a forgotten es6!, ES modules under shim or
skipModules, and missing plugins and shim dependencies. Bare imports are looked up in the configuration, then in
node_modules. What runs under the interop in force, or may be harmless, is a warning and leaves the exit code at 0.
If the code was written for a compiler's AMD output, it names the interop to set.

Options:
${PROJECT_OPTIONS}
      --json            print the result as JSON

Examples:
  requirejs-es6 check src
  requirejs-es6 check src --interop babel
  requirejs-es6 check "src/**/*.ts" --config src/config.js --json

${EXIT}`,

  convert: `Usage: requirejs-es6 convert <folder, file or glob…> -o <folder> [options]

Writes the sources as AMD files that RequireJS loads with nothing set but baseUrl, and with no eval.
With --interop babel or typescript it replaces that compiler: one plain AMD file for each source, at the same
relative path, for a page that keeps its configuration. Only packages and top-level await then bring the runtime.
Other files are copied. Files that have not changed are left alone.

To bundle output that has the runtime, give r.js baseUrl: '<folder>' and name: 'es6!main'. Without the prefix r.js
parses that one file itself, and reads no syntax after ES2017.

Options:
  -o, --out <folder>    where to write
${PROJECT_OPTIONS}
      --packages        also convert the npm packages that the code imports
      --named           put its id into each define, in AMD sources too, so that the files can be concatenated
      --source-maps     write a source map beside each file that changes
  -w, --watch           convert again after each change to a source or a configuration file

Examples:
  requirejs-es6 convert src -o out
  requirejs-es6 convert src -o out --config src/config.js --packages --source-maps --watch
  requirejs-es6 convert ts -o js --config require.config.js --interop typescript --named

${EXIT}`,
};
