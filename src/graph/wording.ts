/** A cost for people to read: six significant digits, and never 0 for what is not. */
export function formatCost(cost: number): string {
  return String(Math.abs(cost) >= 1e5 ? Number(cost.toFixed(1)) : Number(cost.toPrecision(6)));
}

/** A cost at a glance: three significant digits, more from 100 on, and a fourth if that makes it exact. */
export function formatShortCost(cost: number): string {
  if (formatCost(cost) === String(Number(cost.toPrecision(4)))) return formatCost(cost);
  return String(
    Math.abs(cost) >= 100 ? Number(cost.toFixed(Math.abs(cost) < 1000 ? 1 : 0)) : Number(cost.toPrecision(3)),
  );
}

export function formatDuration(ms: number): string {
  if (ms < 1000) return `${ms < 10 ? ms.toFixed(1) : Math.round(ms)} ms`;
  if (ms < 120_000) return `${(ms / 1000).toFixed(ms < 10_000 ? 1 : 0)} s`;
  return ms < 7_200_000 ? `${Math.round(ms / 60_000)} min` : `${(ms / 3_600_000).toFixed(1)} h`;
}

export function formatPercent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** A whole number with commas, as `12,000`. The first call of `toLocaleString` would take 7 ms. */
export function formatCount(count: number): string {
  return String(count).replace(/(?<=^-?\d+)(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function abridge(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** Writes what the pattern finds, a UTF-16 unit each, as `\uXXXX`. */
export function escapeMatches(text: string, pattern: RegExp): string {
  return text.replace(pattern, mark => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function formatShare(part: number, whole: number): string {
  return `${formatPercent(whole && part / whole)} (${part} of ${whole})`;
}

/** For VS Code's labels, which would show `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([a-z\d-]+(~[a-z]+)?\)/gi, '\\$&');
}
