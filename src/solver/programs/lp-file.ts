import { ONE, type BinaryProgram, type Term } from './binary-program';

/** Some solvers refuse long lines. */
const WORDS_PER_LINE = 6;

/** The program in the LP format that CPLEX, Gurobi, HiGHS and GLPK read. */
export function lpFile({ constant, objective, rows }: BinaryProgram): string {
  return [
    '\\ The optimum is the graph edit distance. x_i_k = 1 substitutes node k of the second graph for',
    '\\ node i of the first, both counted from 0 in the order of their files.',
    'Minimize',
    ` distance: ${sum([{ name: ONE, coef: constant }, ...objective])}`,
    'Subject To',
    ` constant: ${ONE} = 1`,
    ...rows.map(({ terms, sense, limit }, at) => ` r${at}: ${sum(terms)} ${sense} ${limit}`),
    'Binary',
    ` ${wrap([ONE, ...objective.map(({ name }) => name)])}`,
    'End\n',
  ].join('\n');
}

function sum(terms: Term[]): string {
  return wrap(terms.map(({ name, coef }) => `${coef < 0 ? '-' : '+'} ${Math.abs(coef)} ${name}`));
}

function wrap(words: string[]): string {
  return words.map((word, at) => (at && at % WORDS_PER_LINE === 0 ? `\n  ${word}` : word)).join(' ');
}
