import loadGlpk, { type GLPK, type LP } from 'glpk.js/node';
import { approximate } from '../bipartite/bipartite';
import { priceNodeMap } from '../maps/edge-map';
import { shareMatchings } from '../maps/heavy-bundles';
import { totalCost, withSubstitution, type Problem } from '../problem';
import { SolveRecord } from '../state/record';
import { solveRescaling } from '../state/rescale';
import { programSize } from '../state/size';
import type { ProgramName, Solver } from '../solver';
import { ONE, type BinaryProgram } from './binary-program';
import { programBuilder } from './programs';
import { doubtOf, objectiveScale } from './resolution';

/** GLPK solves a program of so few variables about as fast as the approximation would run. */
const QUICK_SIZE = 300;

let loaded: Promise<GLPK> | undefined;

/**
 * A solver that hands a program to GLPK. GLPK cannot be interrupted, so the caller may have to end its
 * thread: the approximation reports a true path and bound first, which also stand in after a time-out.
 */
export async function glpkSolver(name: ProgramName): Promise<Solver> {
  const glpk = await (loaded ??= loadGlpk());
  const solve: Solver = (given, options = {}) => {
    const record = new SolveRecord(withoutUselessPairs(given), options).memoise();
    const { problem } = record;
    const buildProgram = programBuilder(name, problem);
    if (programSize(problem) > QUICK_SIZE) approximate(record, options.start);
    record.report();
    if (record.limits.reached()) return record.solution();

    record.contributor = 'glpk';
    const program = buildProgram();
    const seconds = Math.min(record.limits.remainingMs() / 1000, 2e6);
    const { status, vars } = glpk.solve(toGlpk(glpk, program), {
      msglev: glpk.GLP_MSG_OFF,
      presol: true,
      tmlim: seconds,
    }).result;
    if (status === glpk.GLP_OPT || status === glpk.GLP_FEAS) {
      const nodeMap = program.nodeMapOf(vars);
      const cost = priceNodeMap(problem, nodeMap);
      record.offer(nodeMap, cost);
      if (status === glpk.GLP_OPT) record.raiseBound(cost - doubtOf(problem, program, nodeMap, cost));
      record.report();
    }
    return record.solution(status === glpk.GLP_OPT ? 'finished' : 'time-limit');
  };
  return (problem, options = {}) => solveRescaling(solve, problem, options);
}

/** A substitution that costs more than starting afresh is in no cheapest path, but would set GLPK's tolerance. */
function withoutUselessPairs(problem: Problem): Problem {
  const total = totalCost(problem);
  const [nodes, edges] = [problem.nodes, problem.edges].map(prices =>
    withSubstitution(prices, (from, to) => {
      const cost = prices.substitution(from, to);
      return cost > total ? Infinity : cost;
    }),
  );
  shareMatchings(problem.edges, edges);
  return { ...problem, nodes, edges };
}

/** With the constant in it, the objective is the distance, and GLPK's relative tolerance is one of that. */
function toGlpk(glpk: GLPK, program: BinaryProgram): LP {
  const { constant, objective, rows } = program;
  const scale = objectiveScale(program);
  const vars = [{ name: ONE, coef: constant }, ...objective].map(({ name, coef }) => ({
    name,
    coef: scale * coef,
  }));
  return {
    name: 'distance',
    objective: { direction: glpk.GLP_MIN, name: 'distance', vars },
    subjectTo: [{ terms: [{ name: ONE, coef: 1 }], sense: '=', limit: 1 }, ...rows].map(
      ({ terms, sense, limit }, at) => ({
        name: `r${at}`,
        vars: terms,
        bnds: { type: sense === '=' ? glpk.GLP_FX : glpk.GLP_UP, lb: limit, ub: limit },
      }),
    ),
    binaries: vars.map(({ name }) => name),
  };
}
