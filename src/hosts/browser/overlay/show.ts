// Shows a failure in the page. Styles are set by script and text as text, so that no content security policy objects.

const STYLES = {
  overlay: 'position:fixed;inset:0;z-index:2147483647;overflow:auto;padding:32px;background:#1b1b1f;color-scheme:dark',
  close:
    'float:right;margin-left:16px;padding:4px 12px;border:1px solid #777;border-radius:4px;color:#eee;font:14px sans-serif;cursor:pointer;outline:revert',
  heading: 'margin-bottom:12px;color:#ff8a80;font:bold 16px/1.5 sans-serif;white-space:pre-wrap;overflow-wrap:anywhere',
  details: 'margin-bottom:32px;overflow-x:auto;color:#eee;font:14px/1.5 monospace;white-space:pre;tab-size:4',
};

function create(tag: string, style: keyof typeof STYLES, text = ''): HTMLElement {
  const element = document.createElement(tag);
  // The page's own rules must not reach it.
  element.style.cssText = `all:initial;display:block;${STYLES[style]}`;
  element.textContent = text;
  return element;
}

function createOverlay(): HTMLElement {
  const element = create('div', 'overlay');
  element.id = 'requirejs-es6-overlay';
  element.setAttribute('role', 'alert');
  const button = element.appendChild(create('button', 'close', 'Close'));
  button.addEventListener('click', () => element.remove());
  // A script in the head may fail before there is a body.
  return (document.body ?? document.documentElement).appendChild(element);
}

let overlay: HTMLElement | undefined;
const shown = new Set<string>();

/** The first line is the heading. Further failures go below, each once. */
export function showInPage(text: string): void {
  if (!overlay?.isConnected) {
    overlay = createOverlay();
    shown.clear();
  }
  if (shown.has(text)) return;
  shown.add(text);
  const [heading, ...details] = text.split('\n');
  overlay.append(create('div', 'heading', heading), create('pre', 'details', details.join('\n')));
}
