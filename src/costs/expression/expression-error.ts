/** A fault in an expression's text, from `start` to `end`. */
export class ExpressionError extends Error {
  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
  ) {
    super(message);
  }
}

/** A word processor's spaces, dashes and quotes parse as letters, so the parser blames something else. */
export function typographyFault(text: string): ExpressionError | undefined {
  const unquoted = text.replace(/(["'])(\\.|(?!\1)[^\\])*\1/g, quoted => ' '.repeat(quoted.length));
  const at = unquoted.search(/(?![ -~])[\p{Zs}\p{Pd}\p{Pi}\p{Pf}\p{Sm}\u200b]/u);
  if (at < 0) return undefined;
  const code = text.codePointAt(at)!.toString(16).toUpperCase().padStart(4, '0');
  return new ExpressionError(
    `U+${code} is a typographic character. Type a plain space, quote or operator.`,
    at,
    at + 1,
  );
}
