import path from 'node:path';

/** A built file under `dist/`. The same two steps up lead there from `src/runtime` and `dist/node`. */
export function bundlePath(relativePath: string): string {
  return path.join(__dirname, '../../dist', relativePath);
}
