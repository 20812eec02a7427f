import type { Attributes } from '../../graph/graph';
import type { GraphBuilder } from '../builder';
import type { GraphRecord } from '../descriptor';
import { linesIn, spanOfLine } from '../lines';
import { Abort, quote } from '../report';
import { addAttribute } from '../values';

/** `t # 7`, `t 7`, `t 7 NODES EDGES`, `t NODES EDGES`, which has no id, or GraMi's `7:`. */
function headerOf(line: string): { id?: string; counts?: string[]; rest: string } {
  if (/^\s*\d+:/.test(line)) return { id: line.trim().slice(0, -1), rest: '' };
  const [, hash, tail] = /^t\s*(#?)\s*(.*)/.exec(line.trim())!;
  const words = tail.split(/\s+/);
  if (!hash && /^(\d+\s+){1,2}\d+$/.test(tail))
    return { id: words.at(-3), counts: words.slice(-2), rest: '' };
  return { id: words[0], rest: words.slice(1).join(' ') };
}

export function splitTve(text: string): GraphRecord[] {
  const records: GraphRecord[] = [];
  for (const { 0: line, index } of text.matchAll(/^[ \t]*(?:t(?![^\s#]).*|\d+:[ \t]*$)/gm)) {
    if (records.length) records.at(-1)!.span.end = index;
    // Whatever precedes the first graph is read with it, so that a fault there is seen.
    records.push({
      id: /^t # (\d+)$/.exec(line)?.[1] ?? headerOf(line).id,
      span: { start: records.length ? index : 0, end: text.length },
    });
  }
  // gSpan's files end with "t # -1".
  const last = records.at(-1);
  if (last?.id === '-1' && !/^\s?[ \t]*[ve]\s/m.test(text.slice(last.span.start))) records.pop();
  return records.length ? records : [{ span: { start: 0, end: text.length } }];
}

/** What gSpan and its kin add to a pattern that they found: how often it occurs, and where. */
const MINED = /^(x:?|support:|where:)$/i;
const NO_LABEL: Attributes = new Map();
const MAX_SHARED_LABELS = 1000;
/** A database has millions of elements and few labels, so elements share their attributes. */
const labelled = new Map<string, Attributes>();

/** Labels name kinds, so they are text even where they are digits. */
function attributesOf(words: string[]): Attributes {
  if (!words.length) return NO_LABEL;
  const label = words.join(' ');
  const attributes = labelled.get(label) ?? new Map([['label', label]]);
  if (labelled.size < MAX_SHARED_LABELS && label.length < 10) labelled.set(label, attributes);
  return attributes;
}

export function readTve(builder: GraphBuilder, record: GraphRecord): void {
  const section = builder.startGraph(record.id, { start: record.span.start, end: record.span.start + 1 });
  let counts: string[] | undefined;
  let hasBegun = false;
  for (const line of linesIn(builder.report.text, record.span)) {
    const [kind, ...words] = line.text.trim().split(/\s+/);
    const span = spanOfLine(line);
    if (kind === 'v' && words.length) {
      // Where the header counts the elements, a node's label is followed by its degree.
      builder.addNode(
        words[0],
        attributesOf(words.slice(1, counts && words.length === 3 ? 2 : undefined)),
        span,
      );
    } else if (kind === 'e' && words.length >= 2) {
      const [source, target] = words.splice(0, 2).map(id => section.nodeIds.get(id) ?? id);
      builder.addEdge({ source, target, directed: false, attributes: attributesOf(words), span });
    } else if (kind === 't' || kind.startsWith('t#') || (/^\d+:$/.test(kind) && !words.length)) {
      const header = headerOf(line.text);
      counts = header.counts;
      section.span = span;
      hasBegun = true;
      if (header.rest) section.attributes.set('header', header.rest);
    } else if (MINED.test(kind)) {
      addAttribute(section.attributes, kind.replace(/:$/, '').toLowerCase(), words.join(' '), 'seq');
    } else if (!hasBegun && !section.nodeIds.size && !words.length && /^[\d.]+$/.test(kind)) {
      // GraMi starts with the time that it took and the number of patterns.
    } else if (kind && !/^(#|%|\/\/|-{3,}$)/.test(kind)) {
      const due =
        { v: '"v ID LABEL"', e: '"e FROM TO LABEL"' }[kind[0]] ?? 'a line that starts with t, v or e';
      throw new Abort(`Broken t/v/e text: expected ${due}, but found ${quote(line.text.trim())}.`, span);
    }
  }
}
