import { InputError } from '../graph/diagnostic';
import { abridge } from '../graph/wording';
import type { ElementKind, Span } from '../graph/graph';
import { overlaid, withRole, type Fit, type Roles } from '../graph/roles';
import {
  ELEMENT_KINDS,
  OPERATION_KINDS,
  parseCostFile,
  type CostFileFault,
  type OperationKind,
  type Parameter,
  type TermText,
} from './cost-file';
import { placeIn, type CostLayer, type CostSource } from './cost-source';
import { compileExpression, type Owner } from './expression/compile';
import { ExpressionError } from './expression/expression-error';
import { listTables, mergeTables, tableIn, type CostTables } from './tables/table';
import { withTable } from './tables/terms';
import type { ElementCosts, Term } from './term';

export type { ElementCosts, Term };

/** Ready to price graphs. */
export interface CostModel extends Record<ElementKind, ElementCosts> {
  name: string;
  /** With the values of the files, whatever values the terms were compiled with. */
  parameters: Map<string, Parameter>;
  /** The parameter values in force. */
  values: Map<string, number>;
  /** Those of them that the user has set, in place of the files' own. */
  given: Record<string, number>;
  ignore: string[];
  /** Those of them that come from the user's files, and not from a preset. */
  ownIgnore: string[];
  /** An element that passes one of these tests is left out. */
  exclude: Record<ElementKind, Term[]>;
  /** Present for `fitted` costs. Until they have their fit, every attribute is content. */
  roles?: Roles;
  fit?: Fit;
}

/** The one parameter of `fitted` costs that no term reads: it decides which nodes may be paired at all. */
export const LIKENESS_PARAMETER = 'leastLikeness';

export interface LayerFault extends CostFileFault {
  layer: CostLayer;
}

const OWNERS: Record<OperationKind, Owner[]> = { substitute: ['a', 'b'], delete: ['a'], insert: ['b'] };

/** Throws an `InputError` for the first fault in the files, or for a value of a parameter that they lack. */
export function compileCosts(source: CostSource, values: Record<string, number> = {}): CostModel {
  const { model, faults } = checkCosts(source, values);
  for (const { layer, span, message } of faults)
    throw new InputError({ ...placeIn(layer, span.start), cause: message });
  // Which parameters `fitted` costs use depends on the graphs (`reach` needs positions), so a value for an unused one is
  // no error.
  const unknown = Object.keys(values).find(
    name => !(model.roles ? model.values : model.parameters).has(name),
  );
  if (unknown !== undefined) {
    const known = [...model.parameters.keys()].join(', ');
    throw new InputError({
      cause: `The costs ${source.name} have no parameter "${unknown}". They have: ${known}.`,
    });
  }
  return model;
}

/** The model is whole only if there are no faults. */
export function checkCosts(
  source: CostSource,
  given: Record<string, number> = {},
): { model: CostModel; faults: LayerFault[] } {
  const files = source.layers.map(layer => ({ layer, ...parseCostFile(layer.text) }));
  const faults = files.flatMap(({ layer, faults }) => faults.map(fault => ({ ...fault, layer })));
  const parameters = new Map<string, Parameter>();
  for (const file of files.toReversed()) {
    for (const [name, parameter] of file.parameters)
      parameters.set(name, { ...parameters.get(name), ...parameter });
  }
  const values = new Map(
    [...parameters].map(([name, { value }]) => [name, Object.hasOwn(given, name) ? given[name] : value]),
  );

  const compileTerms = (terms: TermText[], layer: CostLayer, owners: Owner[]): Term[] =>
    terms.flatMap(term => {
      try {
        return { ...term, ...compileExpression(term.expression, values, owners), layer };
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        const message = `In "${abridge(term.expression, 160)}": ${error.message}`;
        faults.push({ layer, message, span: spanInString(layer.text, term.span, error) });
        return [];
      }
    });
  const compileSlot = (element: ElementKind, kind: OperationKind): Term[] => {
    const { layer, costs } = files.find(file => file.costs.has(`${element} ${kind}`))!;
    return compileTerms(costs.get(`${element} ${kind}`)!, layer, OWNERS[kind]);
  };
  const tests = files.flatMap(({ exclude = [], layer }) => compileTerms(exclude, layer, ['a']));
  const exclude = {
    node: tests.filter(({ name }) => name === 'node'),
    edge: tests.filter(({ name }) => name === 'edge'),
  };
  const tables = listTables(tablesOf(source, files));
  const [node, edge] = ELEMENT_KINDS.map(element => {
    let costs = Object.fromEntries(
      OPERATION_KINDS.map(kind => [kind, compileSlot(element, kind)]),
    ) as ElementCosts;
    for (const each of tables.filter(table => table.element === element)) {
      const layer = files.find(file => tableIn(file.tables, each))?.layer ?? { file: source.name, text: '' };
      costs = withTable(costs, each.attribute, each.table, layer);
    }
    return costs;
  });

  // An inherited parameter that no term reads any more would be a slider that does nothing.
  const used = new Set([...[node, edge].flatMap(termsOf), ...tests].flatMap(term => term.parameters));
  const { fit } = source;
  const roles = source.layers.some(({ isFitted }) => isFitted) ? overlaid(fit?.roles) : undefined;
  if (roles && (!fit || withRole(roles.node, 'name').length)) used.add(LIKENESS_PARAMETER);
  for (const { layer, rolesSpan } of roles ? [] : files) {
    if (rolesSpan)
      faults.push({ layer, span: rolesSpan, message: 'Only costs that extend "fitted" have roles.' });
  }
  for (const name of parameters.keys()) {
    if (!faults.length && !used.has(name) && !files[0].parameters.has(name)) parameters.delete(name);
  }
  const ignore = files.flatMap(file => file.ignore);
  const ownIgnore = files.flatMap(file => (file.layer.file === undefined ? [] : file.ignore));
  return {
    model: {
      name: source.name,
      parameters,
      values,
      given,
      node,
      edge,
      ignore,
      ownIgnore,
      exclude,
      roles,
      fit,
    },
    faults,
  };
}

export function hasExclusions({ exclude }: Pick<CostModel, 'exclude'>): boolean {
  return exclude.node.length + exclude.edge.length > 0;
}

/** The tables in force. `files` are the source's layers, where they have been parsed already. */
export function tablesOf(
  source: CostSource,
  files = source.layers.map(({ text }) => parseCostFile(text)),
): CostTables {
  return mergeTables(...files.map(({ tables }) => tables).reverse(), source.tables);
}

export function termsOf(costs: ElementCosts): Term[] {
  return OPERATION_KINDS.flatMap(kind => costs[kind]);
}

/** Where a range of a JSON string's value lies in the file, whose text has quotes and escapes. */
function spanInString(text: string, string: Span, range: Span): Span {
  const offsetOf = (index: number): number => {
    let at = string.start + 1;
    for (let left = index; left > 0; left--) at += text[at] !== '\\' ? 1 : text[at + 1] === 'u' ? 6 : 2;
    return at;
  };
  return range.end > range.start ? { start: offsetOf(range.start), end: offsetOf(range.end) } : string;
}

/** The range to offer for a parameter: its own, or one around its value. */
export function rangeOf({ value, min, max }: Parameter): [min: number, max: number] {
  const least = Math.min(value, min ?? Math.min(0, 2 * value));
  return [least, Math.max(value, max ?? (value > least ? value + (value - least) : least + 1))];
}
