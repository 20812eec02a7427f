// AssemblyScript: sets of up to 128 nodes, each one vector.

const SINGLES = memory.data(128 * 16, 16);
for (let node = 0; node < 128; node++) store<u8>(SINGLES + 16 * node + (node >> 3), 1 << ((node & 7) as u8));

export class NodeSet {
  @inline static none(): v128 {
    return i32x4.splat(0);
  }

  @inline static of(node: i32): v128 {
    return v128.load(SINGLES + (node << 4));
  }

  @inline static has(set: v128, node: i32): bool {
    return NodeSet.exchange(set, NodeSet.of(node));
  }

  @inline static exchange(set: v128, other: v128): bool {
    return v128.any_true(v128.and(set, other));
  }

  @inline static exceeds(set: v128, other: v128): bool {
    return v128.any_true(v128.andnot(set, other));
  }

  @inline static size(set: v128): i32 {
    return (popcnt(i64x2.extract_lane(set, 0)) + popcnt(i64x2.extract_lane(set, 1))) as i32;
  }

  /** Of a set that is not empty. */
  @inline static first(set: v128): i32 {
    const low = i64x2.extract_lane(set, 0);
    return (low ? ctz(low) : 64 + ctz(i64x2.extract_lane(set, 1))) as i32;
  }

  @inline static withoutFirst(set: v128): v128 {
    return v128.andnot(set, NodeSet.of(NodeSet.first(set)));
  }
}

@unmanaged
export class NodeSets {
  @inline @operator('[]') get(at: i32): v128 {
    return v128.load(changetype<usize>(this) + (at << 4));
  }

  @inline @operator('[]=') set(at: i32, set: v128): void {
    v128.store(changetype<usize>(this) + (at << 4), set);
  }

  @inline add(at: i32, node: i32): void {
    this.set(at, v128.or(this.get(at), NodeSet.of(node)));
  }
}
