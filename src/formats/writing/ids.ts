const SERIAL = /^(.*?)(\d{1,15})$/s;

/** Hands out ids that nothing else in a file has. */
export class FreeIds {
  private readonly taken = new Set<string>();
  private readonly highest = new Map<string, number>();

  constructor(taken: Iterable<string | undefined>) {
    for (const id of taken) if (id !== undefined) this.take(id);
  }

  /** The wish itself if it is free; else the next of its series, as `n13` after `n12`; else `wish_2`. */
  claim(wish: string): string {
    const series = SERIAL.exec(wish)?.[1];
    let id = wish;
    if (this.taken.has(id) && series !== undefined) id = this.next(series);
    for (let count = 2; this.taken.has(id); count++) id = `${wish}_${count}`;
    this.take(id);
    return id;
  }

  next(series: string): string {
    return series + ((this.highest.get(series) ?? -1) + 1);
  }

  private take(id: string): void {
    this.taken.add(id);
    const [, series, number] = SERIAL.exec(id) ?? [];
    if (number) this.highest.set(series, Math.max(this.highest.get(series) ?? 0, Number(number)));
  }
}
