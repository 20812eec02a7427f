import { UNMATCHED, type NodeMap, type Problem } from '../problem';

export interface Term {
  name: string;
  coef: number;
}

export interface Row {
  terms: Term[];
  sense: '=' | '<=';
  limit: number;
}

/** Minimise `constant` + Σ `objective` over binary variables. The optimum is the distance. */
export class BinaryProgram {
  constant = 0;
  readonly objective: Term[] = [];
  readonly rows: Row[] = [];
  private readonly pairs = new Map<string, [number, number]>();

  constructor(private readonly problem: Problem) {}

  variable(name: string, cost: number): string {
    this.objective.push({ name, coef: cost });
    return name;
  }

  /** The variable that substitutes node `k` for node `i`. */
  pair(i: number, k: number, cost: number): string {
    this.pairs.set(`x_${i}_${k}`, [i, k]);
    return this.variable(`x_${i}_${k}`, cost);
  }

  /** Σ `plus` − Σ `minus` against `limit`. Variables that do not exist count as 0. */
  require(
    plus: (string | undefined)[],
    minus: (string | undefined)[],
    sense: Row['sense'],
    limit: number,
  ): void {
    const signed = (names: (string | undefined)[], coef: number): Term[] =>
      names.flatMap(name => (name ? { name, coef } : []));
    const terms = [...signed(plus, 1), ...signed(minus, -1)];
    if (terms.length) this.rows.push({ terms, sense, limit });
  }

  nodeMapOf(values: Record<string, number>): NodeMap {
    const nodeMap = new Int32Array(this.problem.first.nodeCount).fill(UNMATCHED);
    for (const [name, [i, k]] of this.pairs) if (values[name] > 0.5) nodeMap[i] = k;
    return nodeMap;
  }
}

/** The variable, fixed at 1, that carries the constant term: not every solver takes one in the objective. */
export const ONE = 'one';

export function table<Cell>(
  rows: number,
  columns: number,
  cell: (row: number, column: number) => Cell,
): Cell[][] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => cell(row, column)),
  );
}

export function columnOf<Cell>(cells: Cell[][], column: number): Cell[] {
  return cells.map(row => row[column]);
}
