// Aligns the drawings of two molecules.
import { SIDES, type Side } from '../../graph/side';
import type { DiffSnapshot } from '../../protocol/diff-view';
import type { Coordinates } from '../coordinates';
import { distance, median, type Point } from '../geometry';
import type { Union } from '../union';

const MAX_TRIED_BONDS = 40;

export function areMolecules(snapshot: Pick<DiffSnapshot, Side>): boolean {
  const graphs = SIDES.map(side => snapshot[side]).filter(({ nodes }) => nodes.length);
  return graphs.length > 0 && graphs.every(({ molecule }) => molecule);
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
  for (const bond of bonds.filter((_, at) => at % Math.ceil(bonds.length / MAX_TRIED_BONDS) === 0)) {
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
