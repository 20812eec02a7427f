/** A text's lines as they are drawn: trimmed, and none empty. */
export function linesOf(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .map(line => line.replace(/[\t \u00a0]+/g, ' ').trim())
    .filter(Boolean);
}

/** For telling whether two texts differ in more than their spaces. */
export function squeezed(text: string): string {
  return text.replace(/\s/g, '');
}
