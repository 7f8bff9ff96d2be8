import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function noticeOf(folder) {
  const read = file => readFileSync(join(folder, file), 'utf8');
  const { name, version } = JSON.parse(read('package.json'));
  const licence = read(readdirSync(folder).find(file => /^licen[cs]e/i.test(file)));
  return `\n/*! ${name} ${version}\n${licence.trim().replaceAll('*/', '* /')}\n*/`;
}

/** Ends each file with the licences of the packages that are bundled into it. */
export const licenceNotices = () => ({
  name: 'licence-notices',
  renderChunk(code, { moduleIds }) {
    const folders = new Set(moduleIds.flatMap(id => PACKAGE_FOLDER.exec(id)?.[0] ?? []));
    return code + [...folders].sort().map(noticeOf).join('');
  },
});
