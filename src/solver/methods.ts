import { solveAstar } from './astar/astar';
import { solveAuto } from './auto';
import { solveBipartite } from './bipartite/bipartite';
import type { Method, Solver } from './solver';

/** GLPK is loaded only for the methods that need it. */
export async function loadSolver(method: Method): Promise<Solver> {
  if (method === 'auto') return solveAuto;
  if (method === 'astar') return solveAstar;
  if (method === 'bipartite') return solveBipartite;
  return (await import('./programs/glpk')).glpkSolver(method);
}
