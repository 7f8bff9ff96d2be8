const ROW = 26;
const [LEFT, BAR, PANEL] = [130, 230, 430];

/** `panels` are [title, [loader, first visit ms, reload ms][]]. Each panel has its own scale. */
export function drawChart(panels) {
  const panelHeight = 44 + ROW * Math.max(...panels.map(([, rows]) => rows.length));
  const drawn = panels.map(([title, rows], index) => {
    const scale = BAR / Math.max(...rows.flatMap(row => row.slice(1)));
    const bars = rows.map(([loader, ...times], at) => {
      const y = 26 + at * ROW;
      const colours = loader.startsWith('ours') ? ['#2457d6', '#8fb0ff'] : ['#66707f', '#bcc4d0'];
      const pair = times.map(
        (time, visit) =>
          `<rect x="${LEFT}" y="${y + visit * 11}" width="${(time * scale).toFixed(1)}" height="10" fill="${colours[visit]}"/>` +
          `<text x="${(LEFT + time * scale + 4).toFixed(1)}" y="${y + visit * 11 + 9}" font-size="10">${Math.round(time)}</text>`,
      );
      return `<text x="${LEFT - 8}" y="${y + 15}" text-anchor="end">${loader}</text>${pair.join('')}`;
    });
    return `<g transform="translate(${10 + (index % 2) * PANEL} ${40 + Math.floor(index / 2) * panelHeight})"><text y="14" font-weight="bold">${title}</text>\n${bars.join('\n')}</g>`;
  });
  const [width, height] = [2 * PANEL + 10, 40 + Math.ceil(panels.length / 2) * panelHeight];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="system-ui, sans-serif" font-size="12" fill="#1c2430">
<rect width="100%" height="100%" fill="#fff"/><text x="10" y="22">Page load in milliseconds: first visit (dark) and reload (light). Shorter is better.</text>
${drawn.join('\n')}
</svg>
`;
}
