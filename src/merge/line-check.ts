// Never worse than git: where neither side renumbered, the merge of the lines is the result if it is a sound graph.
import { syntaxOf } from '../edit/syntaxes';
import type { Source } from '../formats/writing/plan';
import type { Defect } from '../formats/writing/settings';
import type { Graph } from '../graph/graph';
import { isContainment } from '../graph/structure';
import { SIDES, type Sources } from './alignment';
import { audit, keyedById, type Finding } from './audit';
import { listed } from './conflict-log';
import type { Rename } from './renames';

/** The defects of a merged file that are of no kind that a side of its format has, as its author wrote it. */
export function newDefects(merged: Source, { ours, theirs }: Sources): Defect[] {
  const { defects } = syntaxOf(merged.format);
  const found = defects?.(merged) ?? [];
  if (!found.length) return found;
  const sides = [ours, theirs].filter(({ format }) => format === merged.format);
  const known = new Set(sides.flatMap(side => defects!(side).map(({ kind }) => kind)));
  return found.filter(({ kind }) => !known.has(kind));
}

/**
 * Checks git's line merge. Returns its notes if it has every edit of both sides and nothing else, and otherwise
 * nothing.
 */
export function checkLines(
  merged: Source,
  { sources, given, defaults }: { sources: Sources; given: Sources; defaults: Set<string> },
  renames: Rename[],
): string[] | undefined {
  const graphs = [sources.base, sources.ours, sources.theirs, merged].map(({ graph }) => keyedById(graph));
  const [base, , , result] = graphs;
  const places = graphs.map(({ keys }) => new Map(keys.map((key, at) => [key, at])));
  const replaced = new Set(renames.map(({ node }) => base.keys[node]));
  const notes: string[] = [];
  // Where the old id is gone, the lines have carried the other side's edits to the new one.
  for (const { side, node, partner } of renames) {
    const version = 1 + SIDES.indexOf(side);
    const [old, id] = [base.keys[node], graphs[version].keys[partner]];
    if (places[3].has(old) || !places[3].has(id) || places[0].has(id) || places[3 - version].has(id))
      continue;
    if (!places[3 - version].has(old)) continue;
    graphs[version].keys[partner] = result.keys[places[3].get(id)!] = old;
  }
  const implied = impliedNodes(sources.base.graph);
  const returning = new Set<string>();
  const isExcused = ({ keys, name, value, problem }: Finding): boolean => {
    // Which default reaches an element depends on where its line is.
    if (defaults.has(`${name}=${value}`) || defaults.has(`${name}=${value}.0`)) return true;
    const isImplied = keys.length === 1 && implied.has(keys[0]) && !replaced.has(keys[0]);
    return problem === 'undone' && isImplied && !!returning.add(keys[0]);
  };
  if (!audit(graphs).every(isExcused) || newDefects(merged, given).length) return undefined;
  if (returning.size)
    notes.push(`One side removed the last edge of ${listed(returning)}, and the other gave it a new one.`);
  return notes;
}

/** The ids of the nodes that only edges name. Such a node goes with its last edge, whether or not that is meant. */
function impliedNodes({ nodes, edges }: Graph): Set<string> {
  const implied = new Set<string>();
  for (const edge of edges) {
    for (const { id, span } of isContainment(edge) ? [] : [nodes[edge.source], nodes[edge.target]])
      if (edge.span.start <= span.start && span.end <= edge.span.end) implied.add(id);
  }
  return implied;
}
