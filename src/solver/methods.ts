import { solveAuto } from './auto';
import { MethodRefusal, type Method, type Solver } from './solver';

export async function loadSolver(method: Method): Promise<Solver> {
  if (method === 'auto') return solveAuto;
  throw new MethodRefusal(`The method ${method} is not available.`);
}
