/** '@scope/kit/part' gives '@scope/kit' and './part'. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  return { name, subpath: '.' + specifier.slice(name.length) };
}
