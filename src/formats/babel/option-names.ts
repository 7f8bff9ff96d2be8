import { loaderError } from '../../runtime/errors';

const BABEL_OPTIONS =
  `$schema assumptions ast auxiliaryCommentAfter auxiliaryCommentBefore babelrc babelrcRoots browserslistConfigFile
  browserslistEnv caller cloneInputAst code comments compact cwd env envName exclude extends filename filenameRelative generatorOpts
  getModuleId highlightCode ignore include inputSourceMap minified moduleId moduleIds moduleRoot only overrides parserOpts passPerPreset
  plugins presets retainLines root rootMode shouldPrintComment sourceFileName sourceMap sourceMaps sourceRoot sourceType targets test
  wrapPluginVisitorMethod extraPlugins configFile`.split(/\s+/);

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length]!;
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
