// What a configuration script may look at, where there is no page: that of a developer, with nothing in it.

const ADDRESS = 'http://localhost/';

/** Takes any member and any call, is an empty list, and reads as an empty string. */
function anything(): unknown {
  const self: unknown = new Proxy(function () {}, {
    get(_target, key) {
      if (key === Symbol.toPrimitive) return () => '';
      if (key === Symbol.iterator) return () => [].values();
      return key === 'length' ? 0 : self;
    },
    set: () => true,
    apply: () => self,
    construct: () => self as object,
  });
  return self;
}

/** An object with these members, and anything for the rest. */
const withAnyMember = (members: object): object =>
  new Proxy(members, { get: (target, key) => (key in target ? Reflect.get(target, key) : anything()) });

export function emptyPage(): object {
  const location = new URL(ADDRESS);
  const element = (): object =>
    withAnyMember({ src: '', href: '', content: '', textContent: '', lang: '', dataset: {}, getAttribute: () => '' });
  const storage = withAnyMember({ getItem: () => null });
  const document = withAnyMember({
    location,
    URL: location.href,
    baseURI: location.href,
    cookie: '',
    currentScript: element(),
    documentElement: element(),
    body: element(),
    querySelector: element,
    getElementById: element,
    querySelectorAll: () => [element()],
    getElementsByTagName: () => [element()],
  });
  return {
    location,
    document,
    navigator: { userAgent: '', language: 'en', languages: ['en'] },
    localStorage: storage,
    sessionStorage: storage,
    addEventListener: anything(),
    URL,
    URLSearchParams,
  };
}

/** A `baseUrl` that was made from the page's address counts from the page. One made from nothing known is dropped. */
export function withoutPageOrigin({ baseUrl, ...config }: Record<string, unknown>): Record<string, unknown> {
  return typeof baseUrl === 'string' ? { ...config, baseUrl: baseUrl.replace(ADDRESS, '/') } : config;
}
