const SLAB_BYTES = 2 ** 16;

/**
 * A slab allocator for small typed arrays. Allocating a buffer for each would take longer than a small pair's bound
 * does.
 */
export class Slab {
  private buffer = new ArrayBuffer(0);
  private used = 0;

  bytes(length: number): Uint8Array {
    const start = this.cut(length);
    return new Uint8Array(this.buffer, start, length);
  }

  integers(length: number): Int32Array {
    const start = this.cut(4 * length);
    return new Int32Array(this.buffer, start, length);
  }

  doubles(length: number): Float64Array {
    const start = this.cut(8 * length);
    return new Float64Array(this.buffer, start, length);
  }

  private cut(byteCount: number): number {
    const aligned = (byteCount + 7) & ~7;
    if (this.used + aligned > this.buffer.byteLength) {
      this.buffer = new ArrayBuffer(Math.max(SLAB_BYTES, aligned));
      this.used = 0;
    }
    return (this.used += aligned) - aligned;
  }
}
