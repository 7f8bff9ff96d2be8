// What follows for a file's code and requests from its uses of `process`, which `findProcessUses` has found.
import { locator, type Position } from '../common/text';
import type { Span } from '../syntax/ast';
import type { Edits } from '../syntax/edits';
import type { Request } from '../syntax/types';
import type { Parsed } from './types';

export function provideProcess({ processUses }: Parsed, edits: Edits): void {
  for (const [span, text] of processUses?.replacements ?? []) edits.replace(span, text);
}

export const isInDeadBranch = ({ processUses }: Parsed, { start }: Span): boolean =>
  !!processUses?.deadBranches.some(branch => branch.start <= start && start < branch.end);

const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.column - b.column) < 0;

/** Marks each `import()` and `require([…])` that `mode` rules out. */
export function markDeadRequests({ processUses, source }: Parsed, requests: Request[]): Request[] {
  if (!processUses?.deadBranches.length) return requests;
  const locate = locator(source.text);
  const branches = processUses.deadBranches.map(({ start, end }) => ({ start: locate(start), end: locate(end) }));
  const isDead = (request: Request): boolean =>
    branches.some(({ start, end }) => !isBefore(request, start) && isBefore(request, end));
  return requests.map(request => (request.lazy && isDead(request) ? { ...request, dead: true } : request));
}
