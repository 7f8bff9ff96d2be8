// What a file's name says of its language.

export const isTypeScript = (name: string): boolean => /\.(m?ts|tsx)$/.test(name);

export const isDeclarationFile = (name: string): boolean => /\.d\.m?ts$/.test(name);

export const isJsx = (name: string): boolean => /\.[jt]sx$/.test(name);

/** Only Babel can read it. */
export const isDialect = (name: string): boolean => isTypeScript(name) || isJsx(name);

export const looksLikeHtml = (text: string): boolean => /^\s*<(!doctype|html|head|body|\?xml)\b/i.test(text);

export const NOT_A_MODULE =
  'This is an HTML page, not a module. Check the path: servers often answer an unknown one with their index page.';

/** JSON or CSS. */
export const isData = (name: string): boolean => /\.(json|css)$/.test(name);
