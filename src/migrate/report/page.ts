// The report: one HTML page that needs no other file. All of the user's text reaches it as JSON, and is shown as text.
import { basename } from 'node:path';
import { countLineBreaks, literal } from '../../common/text';
import { shown } from '../../project/inputs';
import type { ProjectFile } from '../../project/sources';
import type { MigrateResult } from '../types';
import { layOut, type ReportData, showReport } from './script';
import { STYLE } from './style';

/** By this a report is known, which the next may replace. */
export const REPORT_MARK = '<meta name="generator" content="requirejs-es6 migrate">';

/** The panel is narrow, so the lines of a frame lose the indent that they share. */
function withoutIndent(frame: string): string {
  const widths = Array.from(frame.matchAll(/^[> \d]+\| ([ \t]*)\S/gm), ([, indent = '']) => indent.length);
  return frame.replace(new RegExp(`^([> \\d]+\\| )[ \\t]{${Math.min(...widths, 999)}}`, 'gm'), '$1');
}

export function reportPage(result: MigrateResult, inputs: ProjectFile[]): string {
  const written = new Set(result.written);
  const data: ReportData = {
    title: basename(process.cwd()),
    files: result.files.map((file, index) => ({
      ...file,
      file: shown(file.file),
      importers: file.importers.map(shown),
      reason: file.reason && { ...file.reason, frame: withoutIndent(file.reason.frame) },
      isWritten: written.has(file.file),
      lines: countLineBreaks(inputs[index]?.content.source.text.trimEnd() ?? '') + 1,
    })),
    reasons: result.reasons,
    entries: result.entries,
    warnings: result.warnings,
    ties: result.ties.map(tie => ({ ...tie, files: tie.files.map(shown) })),
  };
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
${REPORT_MARK}
<title>From AMD to ES modules</title>
<style>${STYLE}</style>
<header>
  <h1>From AMD to ES modules</h1>
  <p id="summary"></p>
  <div id="bar"></div>
  <div id="legend" role="group" aria-label="Show only"></div>
</header>
<main>
  <section id="folders" aria-label="Map of the folders">
    <div id="tools"><nav id="path" aria-label="Folder"></nav><input id="search" type="search" placeholder="Find a file" aria-label="Find a file"></div>
    <div id="map"></div>
  </section>
  <aside id="details" aria-live="polite"></aside>
  <section><h2>Why files stay</h2><div id="reasons"></div></section>
  <section><h2>What still ties it to RequireJS</h2><div id="ties"></div></section>
</main>
<noscript>This report needs JavaScript.</noscript>
<script>(${showReport.toString()})(${literal(data)}, ${layOut.toString()});</script>
</html>
`;
}
