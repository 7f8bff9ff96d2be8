// What the application's HTML pages load, as far as their text shows.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { unescapePath } from '../../common/paths';
import { absolute, isWithin } from '../../project/inputs';

export interface HtmlPage {
  path: string;
  /** The paths of its `<script src>`. One that starts with a slash is from the server's root. */
  scripts: string[];
  /** The path in `data-main`, with its extension. */
  main?: string;
  /** The ids in the `require([…])` of its inline scripts. */
  requires: string[];
  /** It loads dist/register.js. */
  registers: boolean;
}

const isPage = (path: string): boolean => /\.html?$/.test(path);

/** The pages among `paths`, and those in the folders from the base URL up to the current one. */
export function readPages(paths: string[], baseUrl: string): HtmlPage[] {
  const above: string[] = [];
  for (let folder = absolute(baseUrl); folder !== dirname(folder) && isWithin('.', dirname(folder));) {
    folder = dirname(folder);
    const entries = readdirSync(folder, { withFileTypes: true }).filter(entry => entry.isFile());
    above.push(...entries.map(({ name }) => absolute(folder, name)));
  }
  return [...new Set([...paths, ...above])].filter(isPage).map(readPage);
}

function readPage(path: string): HtmlPage {
  const page: HtmlPage = { path, scripts: [], requires: [], registers: false };
  const html = readFileSync(path, 'utf8').replace(/<!--(?!\[if)[^]*?-->/g, '');
  const pathOf = (url: string): string => {
    const name = unescapePath(url.replace(/[?#].*/, ''));
    return name.startsWith('/') ? name : absolute(dirname(path), name);
  };
  for (const [, attributes = '', code = ''] of html.matchAll(/<script\b([^>]*)>([^]*?)<\/script/gi)) {
    const attribute = (name: string): string | undefined =>
      new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, 'i').exec(attributes)?.slice(1).find(Boolean);
    const [source, main] = [attribute('src'), attribute('data-main')];
    if (source && attribute('type') !== 'module') page.scripts.push(pathOf(source));
    if (main?.includes('!')) page.requires.push(main);
    else if (main) page.main = pathOf(main).replace(/(\.js)?$/, '.js');
    page.registers ||= /\/dist\/register\.js/.test(source ?? '');
    for (const [, list = ''] of code.matchAll(/\b(?:require(?:js)?\s*\(|deps\s*:)\s*\[([^\]]*)\]/g))
      page.requires.push(...Array.from(list.matchAll(/(["'])(.+?)\1/g), ([, , id = '']) => id));
  }
  return page;
}
