// What changed in each diagram of a document, for the lenses above them.
import { PairComparer } from '../../comparison/compare';
import { emptyGraph, readGraph } from '../../formats/read-graph';
import { groupedBy } from '../../graph/collections';
import type { Graph } from '../../graph/graph';
import { plural } from '../../graph/wording';
import { LineIndex } from '../../graph/lines';
import { withPageGroup } from '../../graph/pages';
import { pairPages } from '../../meaning/pages';
import type { PageSummary } from '../../protocol/server';
import { loadSolver } from '../../solver/methods';
import { storyOf } from '../../story/story';
import { openingOf } from '../../story/wording/opening';
import { costsFor, modelOf } from './inputs';
import type { PairInput } from './pair-tasks';

/** A lens needs only a quick summary. The view that it opens solves with the full time limit. */
const SECONDS_A_PAGE = 1;

/** For each page of the second text that differs from its counterpart in the first, and for each that is gone. */
export async function summarisePages({ first, second, costs }: PairInput): Promise<PageSummary[]> {
  const texts = [first.text ?? '', second.text ?? ''];
  const [before, after] = texts.map(text => withPageGroup(readGraph(text).graph));
  const partners = pairPages(before, after);
  const [lines, solver] = [new LineIndex(texts[1]), await loadSolver('auto')];
  const gone = (before.pages ?? []).flatMap(({ id, name }, at): PageSummary | [] => {
    if (partners[at] >= 0) return [];
    const { graph, diagnostics } = readGraph(texts[0], { graphId: id });
    const isBroken = diagnostics.some(({ severity }) => severity === 'error');
    return {
      line: lineAfterEdit(texts, new LineIndex(texts[0]).positionAt(graph.span.start).line),
      earlierId: isBroken ? undefined : id,
      summary: `A diagram${isBroken ? '' : sizeOf(graph)} was removed${name && ` from “${name}”`}.`,
    };
  });
  const kept = (after.pages ?? []).flatMap(({ id }, at) => {
    const earlierId = before.pages?.[partners.indexOf(at)]?.id;
    const readings = [earlierId, id].map((graphId, side) =>
      graphId === undefined ? { graph: emptyGraph(), diagnostics: [] } : readGraph(texts[side], { graphId }),
    );
    const [old, fresh] = readings.map(({ graph }) => graph);
    const [oldError, error] = readings.map(({ diagnostics }) =>
      diagnostics.find(({ severity }) => severity === 'error'),
    );
    const told = (summary: string): PageSummary => ({
      line: lines.positionAt(fresh.span.start).line,
      id,
      earlierId,
      summary,
    });
    if (error) return oldError?.message === error.message ? [] : told(`Line ${error.line}: ${error.message}`);
    if (oldError) return { ...told('Readable now, unlike before.'), earlierId: undefined };
    if (earlierId === undefined) return told(`A new diagram${sizeOf(fresh)}.`);
    const pair = new PairComparer(old, fresh, modelOf(costsFor(costs, [old, fresh])), {
      timeLimit: SECONDS_A_PAGE,
    });
    const solution = pair.solve(solver);
    const comparison = pair.describe(solution, solution.ending);
    if (comparison.identical) return [];
    const isText = !old.nodes.length && !fresh.nodes.length;
    return told(
      isText
        ? 'Its text changed. It is not compared as a graph.'
        : openingOf(comparison, storyOf(comparison)),
    );
  });
  return [...kept, ...gone];
}

function sizeOf({ nodes }: Graph): string {
  return nodes.length ? ` of ${plural(nodes.length, 'node')}` : '';
}

/** Where a line of the first text would be in the second, by the nearest lines around it that each text has once. */
function lineAfterEdit(texts: string[], line: number): number {
  const [before, after] = texts.map(text => text.split(/\r\n?|\n/));
  const places = [before, after].map(lines => groupedBy(lines.keys(), at => lines[at]));
  const isAnchor = (text: string): boolean => places.every(each => each.get(text)?.length === 1);
  const placeOf = (at: number): number => places[1].get(before[at])![0];
  const above = before.findLastIndex((text, at) => at < line && isAnchor(text));
  const below = before.findIndex((text, at) => at > line && isAnchor(text));
  return Math.min(
    above < 0 ? line : placeOf(above) + line - above,
    below < 0 ? after.length - 1 : placeOf(below),
  );
}
