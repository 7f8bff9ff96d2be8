// Model-written. The default export of `main`, or what that resolves to, is `expect`.
const HOST = "const host = document.body.appendChild(document.createElement('div'));";

export const PROGRAMS = {
  'lodash-es': {
    title: 'three functions of lodash-es',
    main: `import { groupBy, kebabCase, throttle } from 'lodash-es';
      export default throttle(words => Object.keys(groupBy(words, kebabCase)).join(), 10)(['aB', 'a b', 'c']);`,
    expect: 'a-b,c',
  },
  'date-fns': {
    title: 'three functions of date-fns',
    main: `import { addWeeks, format, parseISO } from 'date-fns';
      export default format(addWeeks(parseISO('2024-02-22'), 1), 'EEEE, d MMMM');`,
    expect: 'Thursday, 29 February',
  },
  ramda: {
    title: "ramda's namespace, read by name",
    main: `import * as R from 'ramda';
      export default R.pipe(R.uniq, R.map(R.multiply(3)), R.sum)([1, 2, 2]);`,
    expect: 9,
  },
  rxjs: {
    title: 'a subject and two operators of rxjs',
    main: `import { distinctUntilChanged, scan, Subject } from 'rxjs';
      const clicks = new Subject();
      let total;
      clicks.pipe(distinctUntilChanged(), scan((sum, n) => sum + n, 0)).subscribe(sum => { total = sum; });
      [1, 1, 4].forEach(n => clicks.next(n));
      export default total;`,
    expect: 5,
  },
  preact: {
    title: 'preact with a hook',
    main: `import { h, render } from 'preact';
      import { useMemo } from 'preact/hooks';
      ${HOST}
      render(h(({ n }) => h('i', null, useMemo(() => n * 2, [n])), { n: 4 }), host);
      export default host.innerHTML;`,
    expect: '<i>8</i>',
  },
  lit: {
    title: 'a template of lit, with a directive',
    main: `import { html, render } from 'lit';
      import { repeat } from 'lit/directives/repeat.js';
      ${HOST}
      render(html\`\${repeat(['a', 'b'], letter => html\`<i>\${letter}</i>\`)}\`, host);
      export default host.textContent;`,
    expect: 'ab',
  },
  react: {
    title: 'React and react-dom (CommonJS)',
    main: `import { createElement } from 'react';
      import { flushSync } from 'react-dom';
      import { createRoot } from 'react-dom/client';
      ${HOST}
      flushSync(() => createRoot(host).render(createElement('i', null, 8)));
      export default host.innerHTML;`,
    expect: '<i>8</i>',
  },
  three: {
    title: 'a mesh and a ray of three',
    main: `import { BoxGeometry, Mesh, Raycaster, Vector3 } from 'three';
      const ray = new Raycaster(new Vector3(0.1, 0.2, 5), new Vector3(0, 0, -1));
      export default ray.intersectObject(new Mesh(new BoxGeometry(2, 2, 2)))[0].distance;`,
    expect: 4,
  },
  backbone: {
    title: 'Backbone (UMD), with underscore and jQuery',
    main: `import Backbone from 'backbone';
      export default new Backbone.Collection([{ n: 2 }, { n: 5 }]).pluck('n').join() + new Backbone.View().$el.length;`,
    expect: '2,51',
  },
};
