// An edge's labels are compared as one text. Where its author set them apart, each is drawn at its own place.
import type { Point } from '../geometry';
import type { Route } from './plan';
import type { TextRow } from './text';

/** A row that no label of this side has goes with the next that one has: it is the text which that one replaced. */
export function rowsByLabel<Seen extends TextRow>(
  rows: Seen[],
  route: Route,
): { centre: Point; rows: Seen[] }[] {
  if (!route.labels || !rows.length) return route.label ? [{ centre: route.label, rows }] : [];
  const groups = route.labels.map(({ centre }) => ({ centre, rows: [] as Seen[] }));
  const lines = route.labels.flatMap(({ lines: own }, label) => own.map(text => ({ text, label })));
  let [next, label] = [0, 0];
  let strangers: Seen[] = [];
  for (const row of rows) {
    const isOwn = !row.only || row.only === route.labelSide;
    const found = isOwn ? lines.findIndex(({ text }, at) => at >= next && text === row.text) : -1;
    strangers.push(row);
    if (found < 0) continue;
    [next, label] = [found + 1, lines[found].label];
    groups[label].rows.push(...strangers);
    strangers = [];
  }
  groups[label].rows.push(...strangers);
  return groups.filter(group => group.rows.length);
}
