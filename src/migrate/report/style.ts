// The report's style sheet. The colours also differ in lightness, for those who cannot tell red from green.
export const STYLE = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --text: #1c2330; --soft: #5b6577; --line: #dde1e8; --link: #1a5fc4; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --card: #1d2128; --text: #e6e9ef; --soft: #9aa4b5; --line: #333a46; --link: #7db1ff; }
}
.done { --fill: #2f6fd0; --ink: #fff; }
.moves { --fill: #6fd0a5; --ink: #0c3323; }
.moves-if-strict { --fill: #f7d774; --ink: #443300; }
.stays { --fill: #cf4a3c; --ink: #fff; }
.other { --fill: #aab2c0; --ink: #1c2330; }
* { box-sizing: border-box; }
body { max-width: 1400px; margin: 0 auto; padding: 24px; background: var(--page); color: var(--text); font: 14px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 22px; }
h2 { margin: 0 0 10px; font-size: 15px; overflow-wrap: anywhere; }
h3 { margin: 16px 0 4px; color: var(--soft); font-size: 12px; letter-spacing: .04em; text-transform: uppercase; }
p { margin: 4px 0; overflow-wrap: anywhere; }
ul { margin: 4px 0; padding: 0; list-style: none; overflow-wrap: anywhere; }
pre { margin: 8px 0; padding: 8px; overflow-x: auto; border-radius: 6px; background: var(--page); font-size: 12px; tab-size: 2; }
button, input { font: inherit; color: inherit; }
button { padding: 0; border: 0; background: none; text-align: left; cursor: pointer; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 1px; z-index: 2; }
#summary, .soft { color: var(--soft); }
#bar { display: flex; gap: 2px; height: 14px; margin: 14px 0 10px; overflow: hidden; border-radius: 7px; }
#bar span { min-width: 3px; background: var(--fill); }
#legend { display: flex; flex-wrap: wrap; gap: 6px; }
#legend button { padding: 3px 10px; border: 1px solid var(--line); border-radius: 14px; background: var(--card); }
#legend button::before { content: ''; display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 3px; background: var(--fill); }
#legend [aria-pressed=true] { border-color: var(--text); }
main { display: grid; grid-template-columns: repeat(6, minmax(0, 1fr)); gap: 16px; margin-top: 16px; }
main > * { grid-column: span 3; padding: 14px 16px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
#folders { grid-column: span 4; }
#details { grid-column: span 2; max-height: 540px; overflow-y: auto; }
@media (max-width: 860px) { main > *, #folders, #details { grid-column: span 6; } }
#tools { display: flex; align-items: center; justify-content: space-between; gap: 12px; margin-bottom: 10px; }
#path button + button::before { content: '/'; margin: 0 5px; color: var(--soft); }
#path :last-child { color: inherit; font-weight: 600; }
#search { width: 180px; padding: 4px 8px; border: 1px solid var(--line); border-radius: 6px; background: var(--page); }
#map { position: relative; height: 470px; }
#map > * { position: absolute; overflow: hidden; font-size: 11px; text-overflow: ellipsis; white-space: nowrap; }
#map .folder { border: 1px solid var(--line); border-radius: 4px; background: var(--page); }
#map .label { padding: 0 5px; font-weight: 600; }
#map .file { border-radius: 2px; background: var(--fill); color: var(--ink); text-align: center; }
#map .file:hover { filter: brightness(1.12); }
#map .faded { opacity: .15; }
#map .importer { box-shadow: inset 0 0 0 1px var(--card), 0 0 0 1px var(--text); z-index: 1; }
#map .chosen { box-shadow: inset 0 0 0 1px var(--card), 0 0 0 3px var(--text); z-index: 2; }
.link { color: var(--link); }
.link:hover, .label:hover { text-decoration: underline; }
.badge { display: inline-block; margin-right: 8px; padding: 1px 9px; border-radius: 10px; background: var(--fill); color: var(--ink); font-weight: 600; }
.reason { display: grid; grid-template-columns: 3em minmax(0, 1fr) 28%; gap: 10px; align-items: center; width: 100%; padding: 4px 6px; border-radius: 6px; }
.reason:hover, .reason[aria-pressed=true] { background: var(--page); }
.reason b { text-align: right; }
.reason i { height: 8px; border-radius: 4px; background: var(--fill); }
details { padding: 4px 0; }
details > :not(summary) { margin-left: 16px; }
summary { cursor: pointer; }
`;
