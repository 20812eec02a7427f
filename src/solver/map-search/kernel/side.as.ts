// AssemblyScript: the two graphs and their gains, as ../tables.ts writes them.
import { Ints, newInts } from '../../engine/kernel/memory.as';
import { KIND_BITS, KINDS, MAX_COLUMNS } from '../sizes';
import { NodeSet, NodeSets } from './node-set.as';

/** Gains are whole quanta times this. That keeps their halves whole, and the low 8 bits free for a number. */
export const QUANTUM = 512;

function newSets(count: i32): NodeSets {
  return changetype<NodeSets>(heap.alloc(16 * count));
}

/** One graph. The smaller gives the rows of the search's tables, and the larger the columns. */
@unmanaged
export class SearchGraph {
  count: i32 = 0;
  /** Nodes of one colour gain the same with every node of the other graph. */
  colour: Ints = newInts(MAX_COLUMNS);
  /** The cell from `i` to `j` is at `i * count + j`. */
  cells: Ints = newInts(MAX_COLUMNS * MAX_COLUMNS);
  neighbours: NodeSets = newSets(MAX_COLUMNS);
  /** A bit for each field that any cell uses. */
  fieldsUsed: i32 = 0;
  /** Whether all joined nodes are joined alike, both ways. */
  isPlain: bool = true;

  /** See interchange.as.ts. */
  twins: NodeSets = newSets(MAX_COLUMNS);
  lookalikes: NodeSets = newSets(MAX_COLUMNS);
  above: NodeSets = newSets(MAX_COLUMNS);
  below: NodeSets = newSets(MAX_COLUMNS);
  inCliques: v128 = NodeSet.none();

  @inline cellsOf(node: i32): Ints {
    return this.cells.from(node * this.count);
  }

  /** Call it once `colour` and `cells` are filled. */
  read(count: i32): void {
    this.count = count;
    let inAny = 0;
    let inAll = -1;
    for (let i = 0; i < count; i++) {
      const cells = this.cellsOf(i);
      let neighbours = NodeSet.none();
      for (let j = 0; j < count; j++) {
        const cell = cells[j];
        const isJoined = -((cell !== 0) as i32);
        neighbours = v128.or(neighbours, v128.and(NodeSet.of(j), i32x4.splat(isJoined)));
        inAny |= cell;
        inAll &= cell | ~isJoined;
      }
      this.neighbours[i] = neighbours;
    }
    this.isPlain = inAny === 0 || inAny === inAll;
    this.fieldsUsed = (inAny & (KINDS - 1) ? 1 : 0) | (inAny >> KIND_BITS ? 6 : 0);
  }
}

export const rows = new SearchGraph();
export const columns = new SearchGraph();

/** In quanta, by a colour of the rows and one of the columns, with rows of `MAX_COLUMNS`. */
export const nodeGains = changetype<Ints>(memory.data(4 * MAX_COLUMNS * MAX_COLUMNS, 16));
/** In quanta, by a kind of edge in the rows' graph and one in the columns', with rows of `KINDS`. */
export const kindGains = changetype<Ints>(memory.data(4 * KINDS * KINDS, 16));

export class Cell {
  @inline static kind(cell: i32, field: i32): i32 {
    return (cell >> (KIND_BITS * field)) & (KINDS - 1);
  }

  /** What substituting the edges of one cell by those of the other gains. */
  @inline static gain(cell: i32, other: i32): i32 {
    let gain = kindGains[Cell.kind(cell, 0) * KINDS + Cell.kind(other, 0)];
    if (cell >= KINDS) {
      gain += kindGains[Cell.kind(cell, 1) * KINDS + Cell.kind(other, 1)];
      gain += kindGains[Cell.kind(cell, 2) * KINDS + Cell.kind(other, 2)];
    }
    return gain * QUANTUM;
  }
}
