/** A priority queue of whole numbers, the least key first. */
export class Heap {
  size = 0;
  private keys = new Float64Array(256);
  private items = new Int32Array(256);

  leastKey(): number {
    return this.size ? this.keys[0] : Infinity;
  }

  push(key: number, item: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, items } = this;
    let at = this.size++;
    for (let parent; at > 0 && keys[(parent = (at - 1) >> 1)] > key; at = parent) {
      keys[at] = keys[parent];
      items[at] = items[parent];
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const least = items[0];
    const last = --this.size;
    let at = 0;
    for (let child; (child = 2 * at + 1) < last; at = child) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[at] = keys[child];
      items[at] = items[child];
    }
    keys[at] = keys[last];
    items[at] = items[last];
    return least;
  }

  private grow(): void {
    const { keys, items } = this;
    (this.keys = new Float64Array(2 * keys.length)).set(keys);
    (this.items = new Int32Array(2 * items.length)).set(items);
  }
}
