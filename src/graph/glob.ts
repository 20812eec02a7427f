/** Whether a text has a glob's signs: `*` for any text and `?` for one character. */
export function isGlob(text: string): boolean {
  return /[*?]/.test(text);
}

/** Whether the whole text fits the glob. `\` makes the next `*` or `?` plain. A regular expression could take exponential time. */
export function matchesGlob(text: string, glob: string): boolean {
  const letters = [...text];
  const signs = glob.match(/\\[*?]|[^]/gu) ?? [];
  let [at, next] = [0, 0];
  let star: { at: number; next: number } | undefined;
  while (at < letters.length) {
    const sign = signs[next++];
    if (sign === '*') star = { at, next };
    else if (sign === '?' || sign === letters[at] || sign === `\\${letters[at]}`) at++;
    else if (star) [at, next] = [++star.at, star.next];
    else return false;
  }
  return signs.slice(next).every(sign => sign === '*');
}
