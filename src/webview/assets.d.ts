declare module '*.css';

/** A file as its text. */
declare module '*?text' {
  const text: string;
  export default text;
}

declare module '*.svg' {
  const markup: string;
  export default markup;
}

/** A script, bundled by itself, gzipped and written in base 64. */
declare module '*?packed' {
  const packed: string;
  export default packed;
}

declare module 'elkjs/lib/elk-worker.min.js' {
  export const Worker: new () => globalThis.Worker;
}
