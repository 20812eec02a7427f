import { createHash, randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { parseCostFile } from '../../costs/cost-file';
import { isGlob } from '../../graph/glob';
import { FITTED_VERSION } from '../../costs/fitted/resolve';
import { forEachCell, type Matrix } from '../../dataset/matrix';
import { fileError } from '../files';
import type { MeasureInput } from '../tasks/dataset-tasks';
import type { DataSet } from './load';

/** docs/data-sets.md describes the format. A release that changes it must go on reading this one. */
const VERSION = 'v1';
const EXTENSION = '.cells';

export function defaultCacheFolder(): string {
  return path.join(
    process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || path.join(homedir(), '.cache'),
    'graph-diff',
  );
}

export function hashOfCosts({ source: { layers, fit, tables }, values = {} }: MeasureInput['costs']): string {
  const key = [
    layers.map(({ text }) => text),
    Object.entries(values).sort(),
    ...(fit ? [fit, FITTED_VERSION] : []),
    ...(tables ? [tables] : []),
    // Releases that took a glob for a plain name cached other distances under the same text.
    ...(layers.some(({ text }) => parseCostFile(text).ignore.some(isGlob)) ? ['globs'] : []),
  ];
  return createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 32);
}

/**
 * Finished cells on disk, by the content of both graphs and of the costs. It is also a run's checkpoint.
 * Each run appends to a file of its own, so runs can share a folder, and a killed one tears its last cell at most.
 */
export class DistanceCache {
  private readonly folder: string;
  private readonly effort: string;
  private readonly ownFile: string;

  constructor(
    root: string,
    { costs, method, timeLimit }: MeasureInput,
    private readonly ids: Pick<DataSet, 'contentIds' | 'releasedIds'>,
  ) {
    this.folder = path.join(root, VERSION, hashOfCosts(costs));
    this.effort = `${method}_${timeLimit ?? 'unlimited'}_`;
    this.ownFile = path.join(this.folder, `${this.effort}${randomUUID()}${EXTENSION}`);
  }

  /** An unproven cell is taken only from a run with the same method and time limit. */
  fill(matrix: Matrix): void {
    const indicesOf = new Map<number, number[]>();
    for (const ids of [this.ids.contentIds, this.ids.releasedIds])
      ids.forEach(
        (id, index) => Number.isNaN(id) || indicesOf.get(id)?.push(index) || indicesOf.set(id, [index]),
      );
    for (const name of existsSync(this.folder) ? readdirSync(this.folder) : []) {
      if (!name.endsWith(EXTENSION)) continue;
      const bytes = new Uint8Array(readFileSync(path.join(this.folder, name)));
      const takesUnproven = name.startsWith(this.effort);
      forEachCell(
        new Float64Array(bytes.buffer, 0, Math.floor(bytes.length / 8)),
        (from, to, distance, lowerBound) => {
          if (!(lowerBound === distance || (takesUnproven && lowerBound < distance))) return;
          for (const row of indicesOf.get(from) ?? [])
            for (const column of indicesOf.get(to) ?? []) matrix.add(row, column, distance, lowerBound);
        },
      );
    }
  }

  add(cells: number[]): void {
    const records: number[] = [];
    forEachCell(cells, (row, column, distance, lowerBound) =>
      records.push(this.ids.contentIds[row], this.ids.contentIds[column], distance, lowerBound),
    );
    try {
      mkdirSync(this.folder, { recursive: true });
      appendFileSync(this.ownFile, new Uint8Array(Float64Array.from(records).buffer));
    } catch (error) {
      throw fileError(this.folder, error);
    }
  }
}
