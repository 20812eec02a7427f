// Where a node that has no namesake stands among those that have: among its siblings, and in the drawing.
// Each answer is a text that is equal for two nodes in the same position, or empty.
import type { Profile } from '../../meaning/profile';
import { NO_BLOCK } from './blocks';
import type { Adjacency } from './adjacency';
import { THRESHOLDS } from './thresholds';

export class Positions {
  private readonly unmatchedCount: number;
  private points?: (number[] | undefined)[];

  /** `blockOf` has each node's block. */
  constructor(
    private readonly profile: Profile,
    private readonly blockOf: Int32Array,
    private readonly adjacency: Adjacency,
  ) {
    this.unmatchedCount = blockOf.filter(block => block === NO_BLOCK).length;
  }

  /** For a leaf whose siblings all lack a namesake too: under which node they hang, and how many they are. */
  amongSiblings(node: number): string {
    const [arc, another] = this.adjacency.of(node);
    if (!arc || another || this.blockOf[arc.other] === NO_BLOCK) return '';
    const around = this.adjacency.of(arc.other);
    if (around.length > THRESHOLDS.maxSiblings) return '';
    const { direction: way } = around.find(({ other }) => other === node)!;
    const siblings = around.filter(each => each.direction === way);
    return siblings.every(({ other }) => this.blockOf[other] === NO_BLOCK)
      ? `${this.blockOf[arc.other]} ${siblings.length}`
      : '';
  }

  /**
   * The nearest node that has a namesake, and the compass direction to it. Both survive when a drawing is moved or
   * spread out.
   */
  inDrawing(node: number): string {
    const { blockOf, profile } = this;
    if (blockOf[node] !== NO_BLOCK || this.unmatchedCount * blockOf.length > THRESHOLDS.maxPairsOfSmallGraphs)
      return '';
    const points = (this.points ??= Array.from(blockOf, (_, at) => profile.pointOf(at)));
    const own = points[node];
    let nearest = { distance: Infinity, text: '' };
    points.forEach((point, other) => {
      if (!own || !point || blockOf[other] === NO_BLOCK || profile.kinds[other] !== 'node') return;
      const [dx, dy] = [point[0] - own[0], point[1] - own[1]];
      const octant = (Math.round((4 * Math.atan2(dy, dx)) / Math.PI) + 8) % 8;
      if (Math.hypot(dx, dy) < nearest.distance)
        nearest = { distance: Math.hypot(dx, dy), text: `${blockOf[other]} ${octant}` };
    });
    return nearest.text;
  }
}
