import { readFileSync } from 'node:fs';
import path from 'node:path';
import { decodeText } from '../src/formats/decode';
import { requireNoError } from '../src/formats/read-graph';
import { readTable } from '../src/formats/table';

/** The folder that holds `data/`, `reference/` and `tools/`. It is no part of the project and may be absent. */
export const sharedFolder = path.resolve(process.env.GRAPH_DIFF_DATA ?? path.join(__dirname, '../../shared'));

/** A pair with a known distance. */
export interface ReferenceRow {
  a: string;
  b: string;
  costs: string;
  distance: number;
  source: string;
}

export interface Answer {
  distance: number;
  lowerBound: number;
  optimal: boolean;
}

export function readReferenceTable(file: string): ReferenceRow[] {
  const { rows, diagnostics } = readTable(decodeText(readFileSync(file)), ['a', 'b', 'costs', 'distance']);
  requireNoError(diagnostics, file);
  return rows.map(({ cells }) => {
    const [a, b] = ['a', 'b'].map(column => path.resolve(path.dirname(file), cells.get(column)!));
    return {
      a,
      b,
      costs: cells.get('costs')!,
      distance: Number(cells.get('distance')),
      source: cells.get('source') ?? '',
    };
  });
}

export function verdictOf(
  { distance: known, source }: ReferenceRow,
  { distance, lowerBound, optimal }: Answer,
): 'proven' | 'open' | 'wrong' {
  // GDR4GED's distances were published from rounded costs.
  const tolerance = source === 'published-gdr4ged' ? 2e-3 : 1e-4;
  const isTooLow = source !== 'upper-bound' && distance < known - tolerance;
  if (isTooLow || (optimal ? distance : lowerBound) > known + tolerance) return 'wrong';
  return optimal ? 'proven' : 'open';
}
