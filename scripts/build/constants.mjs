/** Gives each `declare const __NAME__` of the sources its value. A function is called when its value is needed. */
export const defineConstants = constants => ({
  name: 'define-constants',
  transform: code =>
    code.replace(/\b__[A-Z_]+__\b/g, name => {
      if (!Object.hasOwn(constants, name)) return name;
      const value = constants[name];
      return `(${JSON.stringify(typeof value === 'function' ? value() : value)})`;
    }),
});
