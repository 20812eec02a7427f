// AssemblyScript: views of raw memory. They have no length and no checks, and cost nothing to make.

@unmanaged
export class Ints {
  @inline @operator('[]') get(at: i32): i32 {
    return load<i32>(changetype<usize>(this) + (at << 2));
  }

  @inline @operator('[]=') set(at: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (at << 2), value);
  }

  /** The four numbers from `at` on. */
  @inline lanes(at: i32): v128 {
    return v128.load(changetype<usize>(this) + (at << 2));
  }

  @inline setLanes(at: i32, values: v128): void {
    v128.store(changetype<usize>(this) + (at << 2), values);
  }

  @inline from(at: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + (at << 2));
  }
}

@unmanaged
export class Floats {
  @inline @operator('[]') get(at: i32): f32 {
    return load<f32>(changetype<usize>(this) + (at << 2));
  }

  @inline @operator('[]=') set(at: i32, value: f32): void {
    store<f32>(changetype<usize>(this) + (at << 2), value);
  }

  @inline lanes(at: i32): v128 {
    return v128.load(changetype<usize>(this) + (at << 2));
  }

  @inline setLanes(at: i32, values: v128): void {
    v128.store(changetype<usize>(this) + (at << 2), values);
  }

  @inline from(at: i32): Floats {
    return changetype<Floats>(changetype<usize>(this) + (at << 2));
  }
}

/** Zeros, which are never freed. */
export function newInts(count: i32): Ints {
  const address = heap.alloc(4 * count);
  memory.fill(address, 0, 4 * count);
  return changetype<Ints>(address);
}

export function newFloats(count: i32): Floats {
  return changetype<Floats>(newInts(count));
}

/** What four whole numbers come to. */
export class Lanes {
  @inline static minUnsigned(values: v128): i32 {
    values = i32x4.min_u(values, i32x4.shuffle(values, values, 2, 3, 0, 1));
    return i32x4.extract_lane(i32x4.min_u(values, i32x4.shuffle(values, values, 1, 0, 3, 2)), 0);
  }

  @inline static largest(values: v128): i32 {
    values = i32x4.max_s(values, i32x4.shuffle(values, values, 2, 3, 0, 1));
    return i32x4.extract_lane(i32x4.max_s(values, i32x4.shuffle(values, values, 1, 0, 3, 2)), 0);
  }

  @inline static sum(values: v128): i32 {
    values = i32x4.add(values, i32x4.shuffle(values, values, 2, 3, 0, 1));
    return i32x4.extract_lane(values, 0) + i32x4.extract_lane(values, 1);
  }
}
