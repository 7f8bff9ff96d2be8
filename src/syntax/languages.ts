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

/** To import it gives its URL. These are Vite's kinds. */
export const isMedia = (name: string): boolean =>
  /\.(a?png|bmp|p?jpe?g|jfif|pjp|gif|svg|ico|webp|avif|cur|jxl|mp[34]|webm|ogg|wav|flac|aac|opus|mov|m4a|vtt|woff2?|eot|[ot]tf|webmanifest|pdf|txt)$/i.test(
    name,
  );

/** The type of a file that is imported for its URL or its text. */
export const isFileAsValue = (type: string | undefined): boolean => type === 'url' || type === 'raw';
