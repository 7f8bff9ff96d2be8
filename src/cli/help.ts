const PROJECT_OPTIONS = `  -c, --config <file>   the application's RequireJS configuration (a script, an r.js profile or JSON)
      --base-url <dir>  the folder that ids start from; default: the configuration's, else the folder given
      --interop <value> lenient, strict, babel or typescript; default: the configuration's, else lenient`;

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

Lists syntax errors, imports that resolve nowhere and missing exports. Bare imports are looked up
in the configuration, then in node_modules.

Options:
${PROJECT_OPTIONS}
      --json            print the result as JSON

Examples:
  requirejs-es6 check src
  requirejs-es6 check "src/**/*.ts" --config src/config.js --json

${EXIT}`,

  convert: `Usage: requirejs-es6 convert <folder, file or glob…> -o <folder> [options]

Writes the sources as AMD files that RequireJS loads with nothing set but baseUrl, and with no eval.
With --interop babel or typescript it replaces that compiler: one plain AMD file for each source, and no runtime.
Other files are copied. Files that have not changed are left alone.

Options:
  -o, --out <folder>    where to write
${PROJECT_OPTIONS}
      --packages        also convert the npm packages that the code imports
      --named           put its id into each define, so that the files can be concatenated
      --source-maps     write a source map beside each file that changes
  -w, --watch           convert again after each change

Examples:
  requirejs-es6 convert src -o out
  requirejs-es6 convert src -o out --config src/config.js --packages --source-maps --watch

${EXIT}`,
};
