import type { Attributes, ElementKind } from '../../graph/graph';
import { spelled } from '../../graph/value';

export type ByLabel<Entry> = Record<string, Entry>;

/** Costs by the values of one attribute, which are its labels. It is plain JSON, as a cost file has it. */
export interface CostTable {
  /** A pair that is given one way only holds both ways. */
  substitute?: ByLabel<ByLabel<number>>;
  delete?: ByLabel<number>;
  insert?: ByLabel<number>;
  /** For labels without an entry. Where this is silent too, the other costs hold. */
  default?: { substitute?: number; delete?: number; insert?: number };
}

/** By attribute. */
export type CostTables = Partial<Record<ElementKind, Record<string, CostTable>>>;

/** Which table is meant. */
export interface TableName {
  element: ElementKind;
  attribute: string;
}

/** One entry of a table. `other` is the second label of a substitution. */
export interface TableEntry {
  kind: 'substitute' | 'delete' | 'insert';
  label: string;
  other?: string;
  cost: number;
}

/** A table's keys are text, so the number 6 and the text "6" are one label. */
export function labelOf(attributes: Attributes, attribute: string): string | undefined {
  const value = attributes.get(attribute);
  return value === undefined ? undefined : spelled(value);
}

export function listTables(tables: CostTables = {}): (TableName & { table: CostTable })[] {
  return (['node', 'edge'] as const).flatMap(element =>
    Object.entries(tables[element] ?? {}).map(([attribute, table]) => ({ element, attribute, table })),
  );
}

export function tableIn(
  tables: CostTables | undefined,
  { element, attribute }: TableName,
): CostTable | undefined {
  return own(tables?.[element], attribute);
}

export function onlyTable({ element, attribute }: TableName, table: CostTable): CostTables {
  return { [element]: { [attribute]: table } };
}

/** A later table replaces an earlier one of the same attribute, whole. */
export function mergeTables(...all: (CostTables | undefined)[]): CostTables {
  const merged: CostTables = {};
  for (const { element, attribute, table } of all.flatMap(each => listTables(each)))
    merged[element] = { ...merged[element], [attribute]: table };
  return merged;
}

/** A substitution is set both ways. */
export function withEntry(table: CostTable, { kind, label, other = label, cost }: TableEntry): CostTable {
  if (kind !== 'substitute') return { ...table, [kind]: { ...table[kind], [label]: cost } };
  const [row, mirror] = [own(table.substitute, label), own(table.substitute, other)];
  const back = own(mirror, label) === undefined ? {} : { [other]: { ...mirror, [label]: cost } };
  return { ...table, substitute: { ...table.substitute, ...back, [label]: { ...row, [other]: cost } } };
}

/** A label may be `constructor`. */
function own<Entry>(entries: ByLabel<Entry> | undefined, label: string): Entry | undefined {
  return entries && Object.hasOwn(entries, label) ? entries[label] : undefined;
}
