import type * as Encodings from './encodings';

/** Loads the tables of encodings when they are first needed. */
export function iconv(): typeof Encodings.iconv {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- readers are synchronous, and few need this
  return (require('./encodings') as typeof Encodings).iconv;
}
