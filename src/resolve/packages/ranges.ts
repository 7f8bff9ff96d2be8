// The common forms of npm's version ranges. The semver package would double the size of this folder in a page.

const RELEASE = /^\d+\.\d+\.\d+$/;
const PRERELEASE = /(\d+\.\d+\.\d+)-[\w.-]+/;

const withoutPrereleases = (text: string): string => text.replace(new RegExp(PRERELEASE, 'g'), '$1');

/** `undefined` for what is not understood: tags, URLs, and a prerelease that is near enough to be meant. */
export function satisfies(version: string | undefined, range: string): boolean | undefined {
  const wanted = range.replace(/^npm:.+@/, '');
  if (wanted === version) return true;
  if (version && (PRERELEASE.test(version) || PRERELEASE.test(wanted))) {
    const releases = withoutPrereleases(wanted);
    return RELEASE.test(releases) || satisfies(withoutPrereleases(version), releases) === false ? false : undefined;
  }
  if (!version || !RELEASE.test(version)) return undefined;
  const numbers = version.split('.').map(Number);
  return combine(
    wanted.split('||').map(alternative => {
      const comparators = alternative.replace(/(\S+) +- +/, '>=$1 <=').match(/[<>=~^]*\s*[^\s<>=~^]+/g) ?? [];
      return combine(
        comparators.map(comparator => meets(numbers, comparator)),
        'all',
      );
    }),
    'any',
  );
}

function combine(answers: (boolean | undefined)[], needed: 'all' | 'any'): boolean | undefined {
  if (needed === 'any' && answers.includes(true)) return true;
  if (answers.includes(undefined)) return undefined;
  return !answers.includes(false);
}

function meets(version: number[], comparator: string): boolean | undefined {
  const match = /^([<>]=?|[=~^]?)\s*v?((?:\d+|[x*])(?:\.(?:\d+|[x*])){0,2})$/.exec(comparator);
  if (!match) return undefined;
  const [, operator = '', text = ''] = match;
  const given = (text.replace(/[x*].*/, '').match(/\d+/g) ?? []).map(Number);
  const differsAt = given.findIndex((number, index) => number !== version[index]);
  if (differsAt < 0) return operator !== '<' && operator !== '>';
  const isNewer = Number(version[differsAt]) > Number(given[differsAt]);
  if (operator.startsWith('>')) return isNewer;
  if (operator.startsWith('<')) return !isNewer;
  if (operator === '~') return isNewer && differsAt === 2;
  // A caret fixes every number up to the first that is not 0.
  return operator === '^' && isNewer && given.slice(0, differsAt).some(number => number > 0);
}
