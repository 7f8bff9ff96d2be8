import { lineBreaksOf } from '../common/text';
import { type Edit, encodeMappings } from './maps/mappings';
import type { Source, SourceMap } from './types';
import type { Span } from './ast';

export interface Rewritten {
  code: string;
  map?: SourceMap;
}

/** Changes to a text that keep every line where it was. Insertions at one place keep their order. */
export class Edits {
  private readonly list: Edit[] = [];

  constructor(
    private readonly source: Source,
    insertions: [at: number, text: string][] = [],
  ) {
    for (const [at, text] of insertions) this.insert(at, text);
  }

  get empty(): boolean {
    return !this.list.length;
  }

  replace({ start, end }: Span, text: string): void {
    this.list.push({ start, end, text });
  }

  insert(at: number, text: string): void {
    this.list.push({ start: at, end: at, text });
  }

  /** `header` must fit on the first line. */
  apply(withMap: boolean | undefined, header = '', footer = ''): Rewritten {
    const { text, url } = this.source;
    const edits = this.list.sort((a, b) => a.start - b.start || a.end - b.end);
    let code = header;
    let copied = 0;
    for (const edit of edits) {
      code += text.slice(copied, edit.start) + edit.text + lineBreaksOf(text.slice(edit.start, edit.end));
      copied = edit.end;
    }
    code += text.slice(copied) + footer;
    if (!withMap) return { code };
    return {
      code,
      map: {
        version: 3,
        sources: [url],
        sourcesContent: [text],
        names: [],
        mappings: encodeMappings(text, edits, header.length),
      },
    };
  }
}
