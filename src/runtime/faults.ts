import { InputError, type Fault } from '../graph/diagnostic';
import { MethodRefusal } from '../solver/solver';

/** Any error as something to tell the user, with no stack trace. */
export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) return error.fault;
  if (error instanceof MethodRefusal) return { cause: error.message };
  const message = error instanceof Error ? error.message : String(error);
  if (/allocation failed|out of memory|memory limit|\bOOM\b/i.test(message))
    return { cause: 'The work ran out of memory.' };
  return { cause: `Graph Diff failed unexpectedly: ${message}` };
}
