define(['underscore', 'text!./about.html'], function (_, template) {
  var parts = [
    ['main.js, store.js, ui/page.js', 'ES modules'],
    ['totals.ts', 'TypeScript, by Babel'],
    ['ui/chart.js', 'lazy import()'],
    ['lit-html', 'ESM from npm'],
    ['legacy/money.js, about.js', 'AMD', 'old'],
    ['legacy/about.html', 'text! template', 'old'],
    ['underscore', 'from npm, for AMD', 'old']
  ];
  var element = document.createElement('section');
  element.innerHTML = _.template(template)({ parts: parts });
  return element;
});
