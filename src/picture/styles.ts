// The styles of picture, and which of them suits a pair of graphs.
import { SIDES } from '../graph/side';
import type { ViewGraph } from '../protocol/diff-view';
import { areMolecules } from './network/molecule';
import type { Union } from './union';
import { drawnSheets } from './boxes/as-drawn';
import { diagramSheets } from './boxes/diagram';
import { nestingOf } from './boxes/nesting';
import { coordinatesOf } from './coordinates';
import { folded, type FoldingLimits } from './folding';
import { labelOf, type LabelChoices } from './labels';
import { networkSheets } from './network/sheet';
import type { Sheets, Style } from './sheet';
import { isExact } from './boxes/exact';

export const STYLES: Record<Style, { title: string; start(): Sheets }> = {
  diagram: { title: 'Diagram', start: diagramSheets },
  drawn: { title: 'As drawn', start: drawnSheets },
  network: { title: 'Network', start: networkSheets },
};

/** Past these sizes a graph opens on its changes. One with places of its own needs no layout, and may be larger. */
const LARGE = { network: 320, placed: 1500, diagramNodes: 200, diagramLinks: 400 };
/** Up to this many nodes, all are drawn however many edges they have. */
const SMALL = 60;
const MAX_SHOWN = { diagram: 1500, drawn: 3000, network: 5000, map: 100_000 };
const SAMPLES = 200;

export interface Suitability {
  best: Style;
  offered: Style[];
  hasCoordinates: boolean;
}

export function suitabilityOf(union: Union, labels: LabelChoices): Suitability {
  const graphs = SIDES.map(side => union.snapshot[side]).filter(({ nodes }) => nodes.length);
  const isDrawn = !!graphs.at(-1)?.hasGeometry;
  const hasCoordinates = !!coordinatesOf(union.snapshot, false);
  const offered: Style[] = isDrawn ? ['diagram', 'drawn', 'network'] : ['diagram', 'network'];
  return { best: bestStyle(union, labels, graphs, isDrawn, hasCoordinates), offered, hasCoordinates };
}

function bestStyle(
  union: Union,
  labels: LabelChoices,
  graphs: ViewGraph[],
  isDrawn: boolean,
  hasCoordinates: boolean,
): Style {
  if (areMolecules(union.snapshot)) return 'network';
  const { containments } = nestingOf(union);
  const hasFlow = containments.size > 0 || graphs.some(({ edges }) => edges.some(({ directed }) => directed));
  const isLayered = graphs.some(({ direction }) => direction);
  const sample = [...union.incident.keys()].filter(node => node % Math.ceil(union.nodeCount / SAMPLES) === 0);
  // In a directed graph any text that the author wrote calls for a box. In an undirected one it takes a word, so that a
  // molecule's `C` stays a dot.
  const hasText = (node: number): boolean =>
    union
      .attributesOf(node, 'second')
      .some(([name, value]) => /^(label|name)$/.test(name) && typeof value === 'string');
  const words = sample.filter(
    node => (hasFlow && hasText(node)) || /\p{L}{2}|\p{Lo}/u.test(labelOf(union, node, 'second', labels)),
  );
  const isNamed =
    isLayered || graphs.some(({ hasLabelLoops }) => hasLabelLoops) || 2 * words.length >= sample.length;
  const isSparse = graphs.every(({ nodes, edges }) => edges.length <= 1.5 * nodes.length);
  if (isDrawn) return hasFlow || isSparse || union.nodeCount <= SMALL ? 'drawn' : 'network';
  if (hasCoordinates && !containments.size) return 'network';
  // A few names on what is nearly a tree read better in boxes too.
  return containments.size || (isNamed && (hasFlow || (isSparse && union.nodeCount <= 2 * SMALL)))
    ? 'diagram'
    : 'network';
}

/** More changed nodes than this, with their neighbours, cannot be read on one screen. */
const MAX_CHANGED_NODES = 30;

/** Whether a pair is too large to be drawn whole, and changed too much for its changes alone to be. */
export function rollsUp(union: Union): boolean {
  if (!union.snapshot.comparison.hierarchy) return false;
  const { best, hasCoordinates } = suitabilityOf(union, {});
  const limits = foldingLimitsOf(union, best, hasCoordinates);
  if (!limits.isLarge || limits.isMap) return false;
  const changedNodes = union.steps.filter(at => at < union.nodeCount).length;
  return !union.steps.length || changedNodes > MAX_CHANGED_NODES || folded(union, limits).hiddenChanges > 0;
}

export function foldingLimitsOf(union: Union, style: Style, hasCoordinates: boolean): FoldingLimits {
  const size = union.operations.length;
  if (style === 'network') {
    const isLarge = size > (hasCoordinates ? LARGE.placed : LARGE.network) && union.nodeCount > SMALL;
    const isMap = isLarge && hasCoordinates && size <= MAX_SHOWN.map;
    const canShowAll = !isMap && size <= MAX_SHOWN.network;
    return {
      isLarge: isLarge || size > MAX_SHOWN.network,
      canShowAll,
      isMap,
      maxNodes: isMap ? 400 : 160,
      isLink: () => true,
    };
  }
  const { isLink } = nestingOf(union);
  const links = [...union.operations.keys()].filter(at => at >= union.nodeCount && isLink(at)).length;
  const canShowAll = union.nodeCount + links <= MAX_SHOWN[style];
  const isLarge =
    style === 'drawn'
      ? union.nodeCount + links > LARGE.placed && !isExact(union)
      : SIDES.some(side => union.snapshot[side].nodes.length > LARGE.diagramNodes) ||
        (links > LARGE.diagramLinks && union.nodeCount > SMALL);
  return { isLarge: isLarge || !canShowAll, canShowAll, isMap: false, maxNodes: 80, isLink };
}
