// What a file's name says of its language.

export const isTypeScript = (name: string): boolean => /\.(m?ts|tsx)$/.test(name);

export const isJsx = (name: string): boolean => /\.[jt]sx$/.test(name);

/** Only Babel can read it. */
export const isDialect = (name: string): boolean => isTypeScript(name) || isJsx(name);
