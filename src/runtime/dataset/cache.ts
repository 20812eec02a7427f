import { createHash, randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { parseCostFile } from '../../costs/cost-file';
import { firstTimeTest } from '../../graph/collections';
import { isGlob } from '../../graph/glob';
import { FITTED_VERSION } from '../../costs/fitted/resolve';
import { CELL_LENGTH, forEachCell, type Matrix } from '../../dataset/matrix';
import { NOT_REGULAR } from '../../formats/limits';
import { InputError, type Fault } from '../../graph/diagnostic';
import { fileError } from '../files';
import type { MeasureInput } from '../tasks/dataset-tasks';
import type { IdMap } from '../tasks/study-tasks';
import type { DataSet } from './load';

/** docs/data-sets.md describes the format. A release that changes it must go on reading this one. */
const VERSION = 'v1';
const [CELLS, MAPS] = ['.cells', '.maps'];
/** Follows a record that ends in zeros, to show that it is whole. No graph has these ids. */
const SEAL = [NaN, NaN, NaN, NaN];

export function defaultCacheFolder(): string {
  return path.join(
    process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || path.join(homedir(), '.cache'),
    'graph-diff',
  );
}

function hasHugeNumber(text: string): boolean {
  return !!text.match(/(?<![\w.])\d[\d.]*(e\+?\d+)?/gi)?.some(number => Number(number) >= 1e6);
}

export function hashOfCosts({ source: { layers, fit, tables }, values = {} }: MeasureInput['costs']): string {
  const key = [
    layers.map(({ text }) => text),
    Object.entries(values).sort(),
    ...(fit ? [fit, FITTED_VERSION] : []),
    ...(tables ? [tables] : []),
    // See formats/corrections.ts.
    ...(layers.some(({ text }) => parseCostFile(text).ignore.some(isGlob)) ? ['globs'] : []),
    ...(hasHugeNumber([...layers.map(({ text }) => text), ...Object.values(values)].join(' '))
      ? ['huge']
      : []),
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
  private isWritable = true;

  constructor(
    root: string,
    { costs, method, timeLimit }: MeasureInput,
    private readonly ids: Pick<DataSet, 'contentIds' | 'releasedIds'>,
    /** A cache only saves time, so the work goes on after any fault in it. */
    private readonly onFault?: (fault: Fault) => void,
  ) {
    this.folder = path.join(root, VERSION, hashOfCosts(costs));
    this.effort = `${method}_${timeLimit ?? 'unlimited'}_`;
    this.ownFile = path.join(this.folder, `${this.effort}${randomUUID()}`);
  }

  /** `rows` and `columns` are the matrix's graphs, if they are not the data set's first. */
  fill(matrix: Matrix, rows = [...Array(matrix.size).keys()], columns = rows): void {
    const [down, across] = [this.placesOf(rows), this.placesOf(columns)];
    // N equal files leave N² equal records, and each of those stands for N² cells.
    const isNew = firstTimeTest<string>();
    for (const { bytes, accepts } of this.files(CELLS)) {
      const numbers = new Float64Array(new Uint8Array(bytes).buffer, 0, Math.floor(bytes.length / 8));
      let end = 0;
      forEachCell(numbers, (from, to, distance, lowerBound) => {
        end += CELL_LENGTH;
        // After a crash a file may be filled up with zeros, from the middle of a record on. That is no distance of 0.
        const mayBeTorn = bytes[8 * end - 1] === 0 && !numbers[end] && !Number.isNaN(numbers[end]);
        if ((mayBeTorn && !(from === to && distance === 0)) || !accepts(distance, lowerBound)) return;
        const [rowsOfId = [], columnsOfId = []] = [down.get(from), across.get(to)];
        if (rowsOfId.length * columnsOfId.length > 1 && !isNew(`${from} ${to} ${distance} ${lowerBound}`))
          return;
        for (const row of rowsOfId)
          for (const column of columnsOfId) matrix.add(row, column, distance, lowerBound);
      });
    }
  }

  /** Fills only the cells whose node maps are known, and gives the JSON text of each of those. */
  fillMaps(
    matrix: Matrix,
    rows: number[],
    columns: number[],
    onMap: (cell: number, map: string) => void,
  ): void {
    const [down, across] = [this.placesOf(rows), this.placesOf(columns)];
    const isNew = firstTimeTest<string>();
    for (const { bytes, accepts } of this.files(MAPS)) {
      for (let start = 0, end; (end = bytes.indexOf(10, start)) >= 0; start = end + 1) {
        const record = parseRecord(bytes.toString('utf8', start, end));
        if (!record) continue;
        const [from, to, distance, lowerBound, map] = record;
        if (!accepts(distance, lowerBound) || !isNew(`${from} ${to} ${distance} ${lowerBound}`)) continue;
        for (const row of down.get(from) ?? []) {
          for (const column of across.get(to) ?? []) {
            const cell = row * matrix.width + column;
            if (!(matrix.distance[cell] <= distance)) onMap(cell, JSON.stringify(map));
            matrix.add(row, column, distance, lowerBound);
          }
        }
      }
    }
  }

  /** The cells name graphs by their indices in the data set. `maps` has one for each cell, or none. */
  add(cells: number[], maps: IdMap[] = []): void {
    if (!this.isWritable) return;
    const records: number[] = [];
    forEachCell(cells, (row, column, distance, lowerBound) =>
      records.push(this.ids.contentIds[row], this.ids.contentIds[column], distance, lowerBound),
    );
    const lines = maps.map(
      (map, at) => `${JSON.stringify([...records.slice(at * CELL_LENGTH, (at + 1) * CELL_LENGTH), map])}\n`,
    );
    if (records.at(-1) === 0 && records.at(-3) !== records.at(-4)) records.push(...SEAL);
    try {
      mkdirSync(this.folder, { recursive: true });
      appendFileSync(this.ownFile + CELLS, new Uint8Array(Float64Array.from(records).buffer));
      if (lines.length) appendFileSync(this.ownFile + MAPS, lines.join(''));
    } catch (error) {
      this.isWritable = false;
      this.report('Finished pairs cannot be kept.', this.folder, error);
    }
  }

  private placesOf(graphs: number[]): Map<number, number[]> {
    const places = new Map<number, number[]>();
    for (const ids of [this.ids.contentIds, this.ids.releasedIds])
      graphs.forEach(
        (index, place) =>
          Number.isNaN(ids[index]) || places.get(ids[index])?.push(place) || places.set(ids[index], [place]),
      );
    return places;
  }

  /** An unproven cell is accepted only from a run with the same method and time limit. */
  private *files(
    extension: string,
  ): Generator<{ bytes: Buffer; accepts(distance: number, lowerBound: number): boolean }> {
    const attempt = <Result>(file: string, read: () => Result): Result | undefined => {
      try {
        return read();
      } catch (error) {
        this.report('Some finished pairs cannot be read, and are solved again.', file, error);
        return undefined;
      }
    };
    const names = existsSync(this.folder) ? attempt(this.folder, () => readdirSync(this.folder)) : [];
    for (const name of names?.filter(each => each.endsWith(extension)) ?? []) {
      const file = path.join(this.folder, name);
      const bytes = attempt(file, () => {
        if (statSync(file).isFIFO()) throw new InputError({ file, cause: NOT_REGULAR });
        return readFileSync(file);
      });
      const takesUnproven = name.startsWith(this.effort);
      const accepts = (distance: number, lowerBound: number): boolean =>
        distance >= 0 && (lowerBound === distance || (takesUnproven && lowerBound < distance));
      if (bytes) yield { bytes, accepts };
    }
  }

  private report(consequence: string, file: string, error: unknown): void {
    this.onFault?.({ cause: `${consequence} ${fileError(file, error).message}` });
  }
}

/** Nothing for a line that a crash has torn. */
function parseRecord(line: string): [number, number, number, number, IdMap] | undefined {
  try {
    const record = JSON.parse(line);
    return Array.isArray(record[CELL_LENGTH]) ? record : undefined;
  } catch {
    return undefined;
  }
}
