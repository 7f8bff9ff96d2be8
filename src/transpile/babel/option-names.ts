import { nearestName } from '../../common/near-miss';
import { loaderError } from '../../runtime/errors';

const BABEL_OPTIONS =
  `$schema assumptions ast auxiliaryCommentAfter auxiliaryCommentBefore babelrc babelrcRoots browserslistConfigFile
  browserslistEnv caller cloneInputAst code comments compact cwd env envName exclude extends filename filenameRelative generatorOpts
  getModuleId highlightCode ignore include inputSourceMap minified moduleId moduleIds moduleRoot only overrides parserOpts passPerPreset
  plugins presets retainLines root rootMode shouldPrintComment sourceFileName sourceMap sourceMaps sourceRoot sourceType targets test
  wrapPluginVisitorMethod extraPlugins configFile`.split(/\s+/);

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
