import type { OperationKind, TermText } from './cost-file';
import type { CostLayer } from './cost-source';
import type { Expression } from './expression/compile';

export interface Term extends TermText, Expression {
  layer: CostLayer;
}

export type ElementCosts = Record<OperationKind, Term[]>;
