// AssemblyScript: the levels of the search, one for each pair that the present map has taken.
import { Ints } from '../../engine/kernel/memory.as';
import { MAX_COLUMNS } from '../sizes';
import { Level, levelBytes } from './level.as';

/** By row: the column that it has taken. */
export const partners = changetype<Ints>(memory.data(4 * MAX_COLUMNS, 16));

@unmanaged
export class Stack {
  depth: i32 = -1;
  /** The levels below it are other threads' work. */
  floor: i32 = 0;
  bytesPerLevel: i32 = 0;
  private address: usize = 0;
  private capacity: i32 = 0;

  /** Makes room for the levels, and for a packed branch after them. */
  begin(rowCount: i32, layerCount: i32): void {
    this.bytesPerLevel = levelBytes(rowCount, layerCount);
    const bytes = (rowCount + 3) * this.bytesPerLevel;
    if (bytes > this.capacity) {
      if (this.address) heap.free(this.address);
      this.address = heap.alloc((this.capacity = bytes));
    }
    for (let depth = 0; depth < rowCount; depth++) this.at(depth).placeWeights(layerCount);
    this.depth = 0;
    this.floor = 0;
  }

  @inline at(depth: i32): Level {
    return changetype<Level>(this.address + depth * this.bytesPerLevel);
  }

  /** A level's bound holds for the levels above it too. */
  bound(): i64 {
    return this.at(this.floor).bound;
  }
}

export const stack = new Stack();
