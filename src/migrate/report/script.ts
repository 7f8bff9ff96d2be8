// What runs in the report's page. The two functions go there as text, so they can use nothing else of this file.
import type { FileVerdict, MigrateResult } from '../types';

interface ShownFile extends FileVerdict {
  lines: number;
  isWritten: boolean;
}

export interface ReportData extends Pick<MigrateResult, 'reasons' | 'entries' | 'warnings' | 'ties'> {
  title: string;
  files: ShownFile[];
}

type Box = [left: number, top: number, width: number, height: number];

/** A squarified treemap: boxes that fill `box` in proportion to `weights`, which are in falling order. */
export function layOut(weights: number[], box: Box): Box[] {
  let [left, top, width, height] = box;
  const scale = (width * height) / weights.reduce((sum, weight) => sum + weight, 0);
  const areas = weights.map(weight => weight * scale);
  const boxes: Box[] = [];
  while (boxes.length < areas.length) {
    const start = boxes.length;
    const isColumn = width >= height;
    const side = isColumn ? height : width;
    // A row takes boxes for as long as that makes its worst one squarer.
    let [end, total, worst] = [start, 0, Infinity];
    for (; end < areas.length; end++) {
      const area = areas[end] ?? 0;
      const square = ((total + area) / side) ** 2;
      const ratio = Math.max((areas[start] ?? 0) / square, square / area);
      if (ratio > worst) break;
      [total, worst] = [total + area, ratio];
    }
    const depth = total / side;
    let along = isColumn ? top : left;
    for (const area of areas.slice(start, end)) {
      boxes.push(isColumn ? [left, along, depth, area / depth] : [along, top, area / depth, depth]);
      along += area / depth;
    }
    if (isColumn) [left, width] = [left + depth, width - depth];
    else [top, height] = [top + depth, height - depth];
  }
  return boxes;
}

// eslint-disable-next-line max-lines-per-function -- it is the page's whole script
export function showReport(
  { title, files, reasons, entries, warnings, ties }: ReportData,
  boxesFor: typeof layOut,
): void {
  const GROUPS = {
    done: 'ES modules',
    moves: 'move',
    'moves-if-strict': 'move if strict',
    stays: 'stay AMD',
    other: 'scripts and others',
  };
  const KINDS = { amd: 'AMD', esm: 'ES module', script: 'script', commonjs: 'CommonJS', broken: 'not parsed' };
  const byPath = new Map(files.map(file => [file.file, file]));
  const byId = (id: string): HTMLElement => document.getElementById(id) ?? document.body;
  const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
  const groupOf = ({ kind, verdict, isWritten }: ShownFile): string => {
    if (isWritten) return 'done';
    return verdict === 'stays' && kind !== 'amd' ? 'other' : verdict;
  };

  let top = files[0]?.file.split('/').slice(0, -1) ?? [];
  while (!files.every(({ file }) => top.every((part, index) => file.split('/')[index] === part)))
    top = top.slice(0, -1);
  const view: { folder: string[]; chosen?: ShownFile; filter?: string; search: string } = { folder: top, search: '' };
  const matches = (file: ShownFile): boolean =>
    (!view.filter || view.filter === groupOf(file) || view.filter === `reason ${file.reason?.code}`) &&
    file.file.toLowerCase().includes(view.search);

  function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }
  function button(className: string, change: Partial<typeof view>, ...children: (Node | string)[]): HTMLElement {
    const made = element('button', className, ...children);
    made.dataset.key = `${className.split(' ')[0]} ${change.chosen?.file ?? change.folder ?? children.at(-1)}`;
    made.onclick = () => {
      Object.assign(view, change);
      draw();
      // The button has been made anew, and the keyboard is to stay where it was.
      const buttons = Array.from(document.querySelectorAll('button'));
      buttons.find(other => other.dataset.key === made.dataset.key)?.focus({ preventScroll: true });
    };
    return made;
  }
  function filterButton(className: string, filter: string, ...children: (Node | string)[]): HTMLElement {
    const isOn = view.filter === filter;
    const made = button(className, { filter: isOn ? undefined : filter, chosen: undefined }, ...children);
    made.dataset.key = filter;
    made.setAttribute('aria-pressed', String(isOn));
    return made;
  }
  function fileList(paths: string[]): HTMLElement {
    const list = element('ul', '');
    for (const path of paths) {
      const chosen = byPath.get(path);
      list.append(element('li', '', chosen ? button('link', { chosen, folder: top }, path) : path));
    }
    return list;
  }
  function place(made: HTMLElement, [left, top, width, height]: Box): HTMLElement {
    const size = (length: number): number => Math.max(length - 1, 1);
    made.style.cssText = `left:${left}px;top:${top}px;width:${size(width)}px;height:${size(height)}px`;
    return byId('map').appendChild(made);
  }

  /** A box's area grows with the root of its file's length, so that a large library leaves room for the rest. */
  function drawFolder(folder: string[], inside: ShownFile[], box: Box): void {
    const children = new Map<string, { members: ShownFile[]; weight: number }>();
    for (const file of inside) {
      const name = file.file.split('/')[folder.length] ?? '';
      const child = children.get(name) ?? { members: [], weight: 0 };
      children.set(name, child);
      child.members.push(file);
      child.weight += Math.sqrt(file.lines + 20);
    }
    const sorted = [...children].sort(([, a], [, b]) => b.weight - a.weight);
    const boxes = boxesFor(
      sorted.map(([, { weight }]) => weight),
      box,
    );
    sorted.forEach(([name, { members }], index) => {
      const [left, top, width, height] = boxes[index] ?? box;
      const path = [...folder, name];
      const file = byPath.get(path.join('/'));
      if (file) return drawFile(file, name, [left, top, width, height]);
      const hasLabel = width > 36 && height > 36;
      if (!hasLabel) return drawFolder(path, members, [left, top, width, height]);
      place(element('div', 'folder'), [left + 1, top + 1, width - 2, height - 2]);
      place(button('label', { folder: path }, name), [left + 1, top + 2, width - 2, 18]).title = path.join('/');
      drawFolder(path, members, [left + 4, top + 20, width - 8, height - 24]);
    });
  }
  function drawFile(file: ShownFile, name: string, box: Box): void {
    const label = box[2] > 44 && box[3] > 16 ? name.replace(/\.js$/, '') : '';
    const tile = place(button(`file ${groupOf(file)}`, { chosen: file }, label), box);
    tile.title = file.file;
    tile.setAttribute('aria-label', `${file.file}: ${file.verdict.replaceAll('-', ' ')}`);
    tile.classList.toggle('faded', !matches(file));
    tile.classList.toggle('chosen', file === view.chosen);
    tile.classList.toggle('importer', !!view.chosen?.importers.includes(file.file));
  }

  function detailsOf(file: ShownFile): HTMLElement[] {
    const { reason, importers } = file;
    const verdict = file.isWritten ? 'moved' : file.verdict.replaceAll('-', ' ');
    const facts = element('span', 'soft', `${KINDS[file.kind]}, ${count(file.lines, 'line')}`);
    const parts = [
      element('h2', '', file.file),
      element('p', '', element('span', `badge ${groupOf(file)}`, verdict), facts),
    ];
    if (reason && !file.isWritten) {
      parts.push(element('h3', '', `Reason, at line ${reason.line}`), element('p', '', reason.message));
      parts.push(element('pre', '', reason.frame), element('h3', '', 'Remedy'), element('p', '', reason.remedy));
    }
    const none = element('p', 'soft', 'No file is seen to ask for it.');
    return [
      ...parts,
      element('h3', '', count(importers.length, 'importer')),
      importers.length ? fileList(importers) : none,
    ];
  }
  function overview(): HTMLElement[] {
    const found = view.filter || view.search ? files.filter(matches).map(({ file }) => file) : undefined;
    if (found) return [element('h2', '', count(found.length, 'file')), fileList(found)];
    const hint = 'Click a file to see its verdict and its importers, or the name of a folder to look closer.';
    const parts = [element('h2', '', 'No file is chosen'), element('p', 'soft', hint)];
    if (warnings.length) parts.push(element('h3', '', 'Warnings'), ...warnings.map(text => element('p', '', text)));
    if (entries.length) parts.push(element('h3', '', 'Entries, which need es6!'), element('p', '', entries.join(', ')));
    return parts;
  }

  function draw(): void {
    const groups = Object.entries(GROUPS).map(([group, label]) => ({
      group,
      label,
      size: files.filter(file => groupOf(file) === group).length,
    }));
    byId('bar').replaceChildren();
    for (const { group, size } of groups)
      if (size) byId('bar').appendChild(element('span', group)).style.flex = String(size);
    byId('legend').replaceChildren(
      ...groups.map(({ group, label, size }) =>
        filterButton(group, group, element('b', '', String(size)), ` ${label}`),
      ),
    );

    const crumbs = view.folder
      .slice(top.length)
      .map((name, index) => button('link', { folder: view.folder.slice(0, top.length + index + 1) }, name));
    byId('path').replaceChildren(button('link', { folder: top }, top.join('/') || title), ...crumbs);
    const map = byId('map');
    map.replaceChildren();
    const start = view.folder.map(name => `${name}/`).join('');
    drawFolder(
      view.folder,
      files.filter(({ file }) => file.startsWith(start)),
      [0, 0, map.clientWidth, map.clientHeight],
    );
    byId('details').replaceChildren(...(view.chosen ? detailsOf(view.chosen) : overview()));

    const rows = reasons.map(({ code, title, count }) => {
      const bar = element('i', '');
      bar.style.width = `${(100 * count) / (reasons[0]?.count ?? 1)}%`;
      return filterButton(
        'reason stays',
        `reason ${code}`,
        element('b', '', String(count)),
        element('span', '', title),
        bar,
      );
    });
    byId('reasons').replaceChildren(...(rows.length ? rows : [element('p', 'soft', 'No file stays.')]));
  }

  const modules = files.filter(file => groupOf(file) === 'done').length;
  const moving = files.filter(file => groupOf(file) === 'moves').length;
  byId('summary').textContent =
    `${title}: ${modules} of ${count(files.length, 'file')} are ES modules${moving ? `, and ${moving} more can move now` : ''}.`;
  const listed = ties.map(tie => {
    const amount = element('span', 'soft', tie.files.length ? ` ${count(tie.files.length, 'file')}` : '');
    return element(
      'details',
      '',
      element('summary', '', element('b', '', tie.title), amount),
      element('p', '', tie.remedy),
      fileList(tie.files),
    );
  });
  const free = element(
    'p',
    '',
    "Nothing, once the files that move have moved. It can then run on the browser's own modules.",
  );
  byId('ties').append(...(listed.length ? listed : [free]));
  const search = document.querySelector('input');
  search?.addEventListener('input', () => {
    Object.assign(view, { search: search.value.toLowerCase(), chosen: undefined });
    draw();
  });
  addEventListener('resize', draw);
  draw();
}
