// A file that is imported for its URL or its text, and the way in which any code learns where its assets have gone.
import { literal } from '../../common/text';
import { indentFirstLine } from '../../syntax/maps/mappings';
import { bodyThatRuns } from '../data/format';
import type { Code, EmitPlan, Format } from '../types';

const PARAMETER = 'es6AssetUrls';

/** What to put before the literal of an asset's URL, by the asset's index in the analysis. */
export const movedUrlOr = (index: number, { takesUrls }: EmitPlan): string =>
  takesUrls ? `${PARAMETER}[${index}]||` : '';

/** `function($){…}`  →  `function(es6AssetUrls){return function($){…}}`, for the reader to call. */
export function takingUrls(code: Code): Code {
  const header = `function(${PARAMETER}){return `;
  return {
    ...code,
    code: `${header}${code.code}}`,
    map: code.map && indentFirstLine(code.map, header.length),
    textStart: code.textStart && code.textStart + header.length,
  };
}

export const asset: Format = {
  analyse: ({ source }) => ({
    format: 'asset',
    requests: [],
    shape: { exports: [['default', 0]], data: 1 },
    assets: source.type === 'url' ? [{ url: '', kind: 'import', line: 1, column: 1 }] : undefined,
  }),
  emit: ({ source }, plan) =>
    source.type === 'url'
      ? { code: bodyThatRuns(`v=new URL(${movedUrlOr(0, plan)}"",$.meta().url).href`), features: ['meta'] }
      : { code: bodyThatRuns(`v=${literal(source.text)}`) },
};
