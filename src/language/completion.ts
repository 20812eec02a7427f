import { FUNCTIONS } from '../costs/expression/functions';
import { accessOf, describeSurvey, type AttributeSurvey } from '../costs/survey';
import type { ElementKind, Span } from '../graph/graph';
import { getLocation } from 'jsonc-parser';

export interface Completions {
  /** The text that a choice replaces. */
  span: Span;
  items: {
    label: string;
    kind: 'id' | 'attribute' | 'parameter' | 'function';
    detail?: string;
    text?: string;
  }[];
  /** There were too many to list: ask again as the user types. */
  isCut?: boolean;
}

const MAX_ITEMS = 2000;

/** Node ids and attribute names in a GXL text. It scans the text, which is seldom well formed while one types. */
export function completeGxl(text: string, offset: number): Completions | undefined {
  const tag = text.slice(Math.max(0, text.lastIndexOf('<', offset - 1)), offset);
  const [, element, attribute, typed] =
    /^<(?:\w+:)?(\w+)\s(?:[^>]*\s)?(\w+)\s*=\s*["']([^"'>]*)$/.exec(tag) ?? [];
  const wantsId = /^(edge _?from|edge _?to|relend target)$/i.test(`${element} ${attribute}`);
  if (!wantsId && !/^attr name$/i.test(`${element} ${attribute}`)) return undefined;
  const pattern = wantsId
    ? /<(?:\w+:)?node\s(?:[^<>]*?\s)?id\s*=\s*["']([^"'<>]+)/gi
    : /<(?:\w+:)?attr\s(?:[^<>]*?\s)?name\s*=\s*["']([^"'<>]+)/gi;
  const labels = new Set<string>();
  for (const match of text.matchAll(pattern)) {
    const isBeingTyped = match.index < offset && offset <= match.index + match[0].length;
    if (!isBeingTyped) labels.add(match[1].trim());
  }
  const isCut = labels.size > MAX_ITEMS;
  const listed = [...labels].filter(label => !isCut || label.includes(typed)).slice(0, MAX_ITEMS);
  const rest = /^[^"'<>\s]*(?=["'])/.exec(text.slice(offset, offset + 200))?.[0] ?? '';
  const span = { start: offset - typed.length, end: offset + rest.length };
  return { span, items: listed.map(label => ({ label, kind: wantsId ? 'id' : 'attribute' })), isCut };
}

/** In a cost file: after `a.` or `b.` the attributes that the graphs have, and elsewhere parameters and functions. */
export function completeCosts(
  text: string,
  offset: number,
  surveys: Record<ElementKind, AttributeSurvey[]>,
  parameters: string[],
): Completions | undefined {
  const { path, previousNode, isAtPropertyKey } = getLocation(text, offset);
  if (isAtPropertyKey || previousNode?.type !== 'string') return undefined;
  const before = text.slice(previousNode.offset + 1, offset);
  const inJson = (piece: string): string => JSON.stringify(piece).slice(1, -1);
  const attributeItems = (found: AttributeSurvey[], write: (name: string) => string): Completions['items'] =>
    found.map(survey => ({
      label: survey.name,
      kind: 'attribute',
      detail: describeSurvey(survey),
      text: inJson(write(survey.name)),
    }));

  if (path[0] === 'ignore') {
    return {
      span: { start: offset - before.length, end: offset },
      items: attributeItems([...surveys.node, ...surveys.edge], name => name),
    };
  }
  if ((path[0] !== 'node' && path[0] !== 'edge') || path.length < 2) return undefined;
  const access = /\b[ab](\.\w*)$/.exec(before);
  const span = { start: offset - (access?.[1] ?? /\w*$/.exec(before)![0]).length, end: offset };
  if (access) return { span, items: attributeItems(surveys[path[0]], name => accessOf('', name)) };
  const items: Completions['items'] = parameters.map(label => ({ label, kind: 'parameter' }));
  for (const [label, known] of FUNCTIONS)
    items.push({ label, kind: 'function', detail: `(${known.parameters.join(', ')}) ${known.summary}` });
  return { span, items };
}
