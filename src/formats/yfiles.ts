// What yEd's two formats, GraphML and GML, have in common.
import { numbersOf } from '../graph/attributes';
import { ARROW, type Point, type Text } from '../graph/drawing';
import type { GraphEdge } from '../graph/graph';
import { linesOf } from '../graph/text';
import { htmlText } from './html-text';

/**
 * These arrowheads only show a direction. The hollow triangle, the diamonds and the crow's feet have a meaning in UML
 * and ER diagrams.
 */
const PLAIN_ARROW = /^(standard|default|delta|plain|concave|convex|short|simple|stealth|open)$/i;

/** In these palettes the shape says what a node is: a decision, a gateway, a weak entity. */
export const NOTATION = /^com\.yworks\.(flowchart|bpmn|entityRelationship)\./;

/** An arrowhead by yEd's name for it. */
export function arrowheadNamed(name: string): string {
  return /^(none)?$/i.test(name) ? '' : PLAIN_ARROW.test(name) ? ARROW : name;
}

/** A label that starts with `<html>` is drawn as HTML. */
export function htmlLabel(_name: string, written: string): Text | undefined {
  return /^\s*<html[\s>]/i.test(written) ? { lines: linesOf(htmlText(written)) } : undefined;
}

export function bendsOf({ attributes }: GraphEdge): Point[] {
  const [xs, ys] = [/(Path|Line)\.point\d*\.x$/i, /(Path|Line)\.point\d*\.y$/i].map(pattern =>
    [...attributes].flatMap(([name, value]) => (pattern.test(name) ? numbersOf(value) : [])),
  );
  return xs.map((x, at) => ({ x, y: ys[at] }));
}
