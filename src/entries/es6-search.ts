// dist/es6-search.js: guesses at extensions, tsconfig.json, and erasing types. Plain JavaScript never loads it. ES2020.
export { BUILD_ID as buildId } from '../common/build-id';
export { search } from '../graph/search';
export { parseJsonWithComments } from '../syntax/json';
