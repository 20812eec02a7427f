import { InputError, type Fault } from '../graph/diagnostic';
import { MethodRefusal } from '../solver/solver';

/** A bug of ours on another thread, with that thread's stack. */
export class InternalError extends Error {
  override name = 'InternalError';

  constructor(readonly fault: Fault) {
    super(fault.cause);
    this.stack = fault.stack ?? this.stack;
  }
}

/** Any error as something to tell the user. */
export function faultOf(error: unknown): Fault {
  if (error instanceof InputError || error instanceof InternalError) return error.fault;
  if (error instanceof MethodRefusal) return { kind: 'refusal', cause: error.message };
  const { message, stack } = error instanceof Error ? error : { message: String(error), stack: undefined };
  if (/allocation failed|out of memory|memory limit|\bOOM\b/i.test(message))
    return { kind: 'memory', cause: 'The work ran out of memory.' };
  return { kind: 'internal', cause: `Graph Diff failed unexpectedly: ${message}`, stack };
}

/** The error to throw for a fault. Programs catch `InputError` for all that is not our bug. */
export function errorOf(fault: Fault): Error {
  return fault.kind === 'internal' ? new InternalError(fault) : new InputError(fault);
}
