// Bytes that are not UTF-8: a script tag overlooks them, and a module may not have them.
const latin1 = text => Buffer.from(text, 'latin1');

export default [
  {
    name: 'an AMD file and a script may have a stray Latin-1 byte',
    files: {
      'main.js': `
        import old from './old';
        import './script';
        out(old + fromScript);
      `,
      'old.js': latin1("// © Jörg\ndefine(function () { return 'amd'; });"),
      'script.js': latin1("/* größe */ window.fromScript = 'script';"),
    },
    expect: ['amdscript'],
  },
];
