import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

/** A name that is not UTF-8, such as `café.gxl` in Latin-1, is listed with U+FFFD, and opens only by its own bytes. */
export function systemPath(file: string): string | Buffer {
  if (!file.includes('\ufffd') || existsSync(file)) return file;
  const folder = systemPath(path.dirname(file));
  const names = existsSync(folder) ? readdirSync(folder, 'buffer') : [];
  const alike = names.filter(name => name.toString() === path.basename(file));
  return alike.length === 1 ? Buffer.concat([Buffer.from(folder), Buffer.from(path.sep), alike[0]]) : file;
}
