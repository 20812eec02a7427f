/** Of these attribute names, the two that hold a position: `x` and `y`, `graphics.x`, `lon` and `lat`, and so on. */
export function coordinateNames(names: string[]): [x: string, y: string] | undefined {
  const byLowerCase = new Map(names.map(name => [name.toLowerCase(), name]));
  for (const [x, y] of [
    ['x', 'y'],
    ['lon', 'lat'],
    ['lng', 'lat'],
    ['longitude', 'latitude'],
  ]) {
    for (const [lower, name] of [...byLowerCase].sort((p, q) => p[0].length - q[0].length)) {
      const prefix = lower.slice(0, -x.length);
      const partner =
        lower.endsWith(x) && /^$|[._:\s-]$|^pos(ition)?$/.test(prefix) && byLowerCase.get(prefix + y);
      if (partner) return [name, partner];
    }
  }
  return undefined;
}
