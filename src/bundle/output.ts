// What `requirejs-es6 build` does in place of r.js's minifier: it minifies current syntax, and maps to the sources.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { mapFileComment, mapFileText } from '../hosts/node/map-file';
import { minify, withDisposableNames } from '../hosts/node/minify';
import { mangles } from '../hosts/node/uglify-options';
import { type BuildWarning, type FileNotes, minifies } from '../requirejs/optimizer/profile';
import type { BuildSteps, OutputFile } from '../requirejs/optimizer/run';
import { loaderError, messageOf } from '../runtime/errors';
import type { Rewritten } from '../syntax/edits';
import { assemble, type Bundle, mapByLines, type Piece } from './pieces';
import { applyPragmas } from './pragmas';
import { measure, type Sizes } from './sizes';

export interface WrittenFile extends Sizes {
  path: string;
}

/** It would be taken for the bundle's. */
const OWN_MAP_COMMENT = /\n\/\/[#@] sourceMappingURL=.*(?=[\s;]*$)/;

export class Output {
  readonly written: WrittenFile[] = [];
  /** By path, for the files that the plugin writes. */
  readonly notes = new Map<string, FileNotes>();
  readonly assets = new Map<string, Uint8Array>();
  readonly ownCode = new Set<string>();
  private readonly piecesByLayer = new Map<object, Piece[]>();

  constructor(private readonly warn: (warning: BuildWarning) => void) {}

  readonly hooksFor: BuildSteps['hooksFor'] = (layer, profile) => {
    const pieces: Piece[] = [];
    const originals = new Map<string, string>();
    this.piecesByLayer.set(layer, pieces);
    return {
      onBuildRead(id, path, text) {
        if (profile.generateSourceMaps !== false) originals.set(path, text);
        return profile.onBuildRead?.(id, path, text) ?? text;
      },
      onBuildWrite: (id, path, text) => {
        // Pragmas are applied now, because r.js would take their lines out after they have been mapped.
        const changed = applyPragmas(profile.onBuildWrite?.(id, path, text) ?? text, path, profile);
        const code = `${changed.replace(OWN_MAP_COMMENT, '')}\n`;
        const original = originals.get(path);
        const { packageCode, map = original ? mapByLines(path, original, changed) : undefined } =
          this.notes.get(path) ?? {};
        if (map || packageCode) pieces.push({ code, map, packageCode });
        return code;
      },
    };
  };

  readonly optimize: BuildSteps['optimize'] = file => {
    const { layer, profile, path = join(profile.baseUrl, 'bundle.js') } = file;
    const pieces = layer && this.piecesByLayer.get(layer);
    const bundle = pieces ? assemble(this.withOwnNamesDisposable(file), pieces, file.preprocess) : loneFile(file, path);
    const mapped = profile.generateSourceMaps === false ? { code: bundle.code } : bundle;
    const minified = minifies(profile) ? this.minified(mapped, file, path) : undefined;
    // A file that is only copied need not be JavaScript, so it gets no comment.
    const { code, map }: Rewritten = minified ?? (layer ? mapped : { code: bundle.code });
    const mapText = map && mapFileText(map, path);
    if (!file.path) return { code, map: mapText };

    if (mapText) writeFileSync(`${path}.map`, mapText);
    const lastLine = layer || minified ? '\n' : '';
    const text = code + (map ? mapFileComment(path) : lastLine);
    this.written.push({ path, ...measure(text, bundle, !!minified) });
    return { code: text };
  };

  writtenAssets(): WrittenFile[] {
    return [...this.assets].map(([path, content]) => ({
      path,
      bytes: content.length,
      gzippedBytes: gzipSync(content).length,
      packages: [],
    }));
  }

  private withOwnNamesDisposable({ text, profile }: OutputFile): string {
    if (!minifies(profile) || !mangles(profile.uglify)) return text;
    return [...this.ownCode]
      .filter(Boolean)
      .reduce((all, part) => all.replace(part, () => withDisposableNames(part)), text);
  }

  /** As r.js does, this passes over a file of a `dir` build that is not JavaScript, such as a template. */
  private minified(given: Rewritten, { layer, profile }: OutputFile, path: string): Rewritten | undefined {
    try {
      return minify(given, profile);
    } catch (error) {
      const { line = 0, col = 0 }: { line?: number; col?: number } = Object(error);
      if (line && !layer && !profile.throwWhen?.optimize) {
        this.warn({ file: path, line, column: col + 1, message: `${messageOf(error)}. The file is not minified.` });
        return undefined;
      }
      const text = given.code.split('\n')[line - 1];
      const where = text === undefined ? '' : `, in: ${text.slice(0, 200)}`;
      throw loaderError('ES6_BUILD', `${path} cannot be minified: ${messageOf(error)}${where}`, { url: path }, error);
    }
  }
}

/** A file of a `dir` build that is no layer is its own source. */
function loneFile({ text, preprocess, profile }: OutputFile, path: string): Bundle {
  const code = preprocess(text);
  const isMapped = minifies(profile) && profile.generateSourceMaps !== false;
  return { code, map: isMapped ? mapByLines(path, code, code) : undefined, packageCode: [] };
}
