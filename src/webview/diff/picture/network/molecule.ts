// What the picture knows of molecules: the orders of bonds, and how to lay two alike.
import { SIDES } from '../../../../graph/side';
import type { DiffSnapshot, Side, ViewGraph } from '../../../../protocol/diff-view';
import type { Union } from '../../union';
import { textOf, valueOf, type Described } from '../attributes';
import type { Coordinates } from '../coordinates';
import { distance, median, type Point } from '../geometry';

export interface Chemistry {
  /** The attribute that holds a bond's order. */
  orderName?: string;
}

const ELEMENT = /^(symbol|element|atom|chem|label|type)$/i;
const ORDER = /^(valence|order|bond.?(order|type)?)$/i;
const ORDERS: [number, RegExp][] = [
  [1, /^(1|single|-)$/i],
  [2, /^(2|double|=)$/i],
  [3, /^(3|triple|#)$/i],
  [1.5, /^(1\.5|4|5|ar|aromatic|:)$/i],
];
const SAMPLES = 200;
const MOST_TRIED_BONDS = 40;

/** Nothing unless the graphs are molecules. */
export function chemistryOf(snapshot: Pick<DiffSnapshot, Side>): Chemistry | undefined {
  const graphs = SIDES.map(side => snapshot[side]).filter(({ nodes }) => nodes.length);
  if (!graphs.length || !graphs.every(isMolecule)) return undefined;
  const edges = graphs.flatMap(graph => graph.edges.slice(0, SAMPLES));
  const names = [...new Set(edges.flatMap(({ attributes }) => attributes.map(([name]) => name)))];
  // A plain label holds orders only if all its values are some: other sets number their bonds from 0.
  const holdsOrders = (name: string): boolean =>
    /^(label|type)$/.test(name) &&
    edges.every(edge => ORDERS.some(([, form]) => form.test(textOf(edge, name))));
  return { orderName: names.find(name => ORDER.test(name)) ?? names.find(holdsOrders) };
}

function isMolecule({ nodes, edges }: ViewGraph): boolean {
  const atoms = nodes.slice(0, SAMPLES);
  if (atoms.every(atom => valueOf(atom, 'chem') !== undefined)) return true;
  const symbols = atoms.map(atom => textOf(atom, ELEMENT).trim());
  const hasOrders = edges.length > 0 && valueOf(edges[0], ORDER) !== undefined;
  return (
    symbols.every(symbol => /^[A-Z][a-z]?$/.test(symbol)) &&
    (hasOrders ||
      (!edges.some(({ directed }) => directed) && symbols.filter(symbol => symbol === 'C').length > 1))
  );
}

export function bondOrder({ orderName }: Chemistry, attributes: Described['attributes']): number {
  const text = orderName === undefined ? '' : textOf({ attributes }, orderName).trim();
  return ORDERS.find(([, form]) => form.test(text))?.[0] ?? 1;
}

type Pair = [fixed: Point, moved: Point];

/**
 * Turns, mirrors and scales the second molecule onto the first. Each kept bond is tried as the anchor, since
 * a fit of all atoms at once would leave none in place where a side chain is drawn another way.
 */
export function aligned(union: Union, coordinates: Coordinates): Coordinates {
  const pairOf = (node: number): Pair[] => {
    const [fixed, moved] = SIDES.map(side => coordinates[side][union.addressOf(node, side)?.index ?? -1]);
    return fixed && moved ? [[fixed, moved]] : [];
  };
  const pairs = [...union.incident.keys()].flatMap(pairOf);
  const bonds = [...union.operations.keys()]
    .filter(at => at >= union.nodeCount && union.operations[at].kind === 'substitute')
    .map(edge => union.endsOf(edge).flatMap(pairOf))
    .filter(ends => ends.length === 2 && [0, 1].every(side => distance(ends[0][side], ends[1][side]) > 0));
  if (!bonds.length) return coordinates;
  const [length, otherLength] = [0, 1].map(side => median(bonds.map(([p, q]) => distance(p[side], q[side]))));
  const nearness = ([fixed, moved]: Pair, move: (point: Point) => Point): number =>
    Math.max(0, 1 - distance(fixed, move(moved)) / length);

  let best = { move: (point: Point) => point, score: -1 };
  for (const bond of bonds.filter((_, at) => at % Math.ceil(bonds.length / MOST_TRIED_BONDS) === 0)) {
    for (const mirror of [1, -1]) {
      const rough = fitted(bond, mirror, length / otherLength);
      const near = pairs.filter(pair => nearness(pair, rough) > 0.5);
      const move = fitted([...bond, ...near], mirror, length / otherLength);
      const score = pairs.reduce((sum, pair) => sum + nearness(pair, move), 0);
      if (score > best.score + 1e-6) best = { move, score };
    }
  }
  return { ...coordinates, second: coordinates.second.map(point => point && best.move(point)) };
}

/** The turn and shift with the least squared error, after a given mirroring and scaling. */
function fitted(pairs: Pair[], mirror: number, scale: number): (point: Point) => Point {
  const [goal, origin] = [0, 1].map(side => ({
    x: pairs.reduce((sum, pair) => sum + pair[side].x, 0) / pairs.length,
    y: pairs.reduce((sum, pair) => sum + pair[side].y, 0) / pairs.length,
  }));
  const offsetOf = ({ x, y }: Point): Point => ({
    x: (x - origin.x) * scale,
    y: (y - origin.y) * scale * mirror,
  });
  let [dot, cross] = [0, 0];
  for (const [fixed, moved] of pairs) {
    const { x, y } = offsetOf(moved);
    dot += x * (fixed.x - goal.x) + y * (fixed.y - goal.y);
    cross += x * (fixed.y - goal.y) - y * (fixed.x - goal.x);
  }
  const angle = Math.atan2(cross, dot);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return point => {
    const { x, y } = offsetOf(point);
    return { x: goal.x + cos * x - sin * y, y: goal.y + sin * x + cos * y };
  };
}
