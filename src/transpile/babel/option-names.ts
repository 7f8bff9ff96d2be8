import { loaderError } from '../../runtime/errors';

const BABEL_OPTIONS =
  `$schema assumptions ast auxiliaryCommentAfter auxiliaryCommentBefore babelrc babelrcRoots browserslistConfigFile
  browserslistEnv caller cloneInputAst code comments compact cwd env envName exclude extends filename filenameRelative generatorOpts
  getModuleId highlightCode ignore include inputSourceMap minified moduleId moduleIds moduleRoot only overrides parserOpts passPerPreset
  plugins presets retainLines root rootMode shouldPrintComment sourceFileName sourceMap sourceMaps sourceRoot sourceType targets test
  wrapPluginVisitorMethod extraPlugins configFile`.split(/\s+/);

function editDistance(a: string, b: string): number {
  // For each prefix of `b`, its distance from the part of `a` that has been read.
  let distances = Array.from({ length: b.length + 1 }, (_, length) => length);
  for (const letter of a) {
    let diagonal = Infinity;
    let left = Infinity;
    distances = distances.map((above, length) => {
      left = Math.min(left + 1, above + 1, diagonal + (letter === b[length - 1] ? 0 : 1));
      diagonal = above;
      return left;
    });
  }
  return distances.pop() ?? 0;
}

export function nearestName(name: string, names: string[]): string {
  const distance = (other: string): number => editDistance(name.toLowerCase(), other.toLowerCase());
  return names.reduce((best, other) => (distance(other) < distance(best) ? other : best));
}

/** Refuses a name that is not Babel's. `otherNames` are offered as corrections too. */
export function checkOptionNames(options: object, where: string, otherNames: string[] = []): void {
  for (const name of Object.keys(options)) {
    if (!BABEL_OPTIONS.includes(name)) {
      throw loaderError(
        'ES6_OPTIONS',
        `Unknown option "${name}" in ${where}. Did you mean "${nearestName(name, [...otherNames, ...BABEL_OPTIONS])}"?`,
      );
    }
  }
}
