// The labels that a data set's graphs have under an attribute, and what the costs ask for each.
import { ELEMENT_KINDS } from '../costs/cost-file';
import type { CostModel } from '../costs/cost-model';
import { Pricer } from '../costs/evaluate';
import { prepareGraph } from '../costs/prepare';
import { labelOf, type TableName } from '../costs/tables/table';
import { withLabelOf } from '../costs/tables/terms';
import { InputError } from '../graph/diagnostic';
import { elementsOf, type Graph, type GraphElement } from '../graph/graph';
import { naturalOrder } from '../graph/text';

export interface LabelledAttribute extends TableName {
  /** How many different values it has, counted up to a limit. */
  labelCount: number;
  /** Whether its values repeat, as labels do and measurements don't. */
  isCategorical: boolean;
}

/** The costs in force as a full table. `null` is a forbidden substitution. */
export interface LabelPrices extends TableName {
  labels: string[];
  /** How many elements have each label. */
  counts: number[];
  /** How many rarer labels are left out. */
  omitted: number;
  substitute: (number | null)[][];
  delete: number[];
  insert: number[];
}

/** A larger grid cannot be read, and its rare pairs cannot be learnt. */
const MAX_LABELS = 64;
const MAX_COUNTED = 1000;

export function labelledAttributes(graphs: Iterable<Graph>): LabelledAttribute[] {
  return ELEMENT_KINDS.flatMap(element => {
    const seen = new Map<string, { count: number; labels: Set<string> }>();
    for (const graph of graphs) {
      for (const { attributes } of elementsOf(graph, element)) {
        for (const name of attributes.keys()) {
          const tally = seen.get(name) ?? seen.set(name, { count: 0, labels: new Set() }).get(name)!;
          tally.count++;
          if (tally.labels.size < MAX_COUNTED) tally.labels.add(labelOf(attributes, name)!);
        }
      }
    }
    return [...seen].map(([attribute, { count, labels }]) => ({
      element,
      attribute,
      labelCount: labels.size,
      isCategorical: labels.size < MAX_COUNTED && 2 * labels.size <= count,
    }));
  });
}

/** `chem`, or `edge:label` where the nodes have an attribute of that name too. */
export function findAttribute(wanted: string, attributes: LabelledAttribute[]): TableName {
  const found =
    attributes.find(({ attribute }) => attribute === wanted) ??
    attributes.find(({ element, attribute }) => `${element}:${attribute}` === wanted);
  if (found && (found.isCategorical || found.labelCount <= MAX_LABELS))
    return { element: found.element, attribute: found.attribute };
  const known = attributes.flatMap(({ element, attribute, isCategorical }) =>
    isCategorical ? `${element}:${attribute}` : [],
  );
  const fault = found
    ? `The values of "${wanted}" seldom repeat, so no table can be learnt for them.`
    : `No node or edge of the training graphs has the attribute "${wanted}".`;
  throw new InputError({
    cause: `${fault} ${known.length ? `These have labels: ${known.join(', ')}.` : 'None has labels.'}`,
  });
}

/** The model must have a table for the attribute, if only an empty one: `fitted` terms see it only then. */
export function labelPricesOf(graphs: Iterable<Graph>, model: CostModel, name: TableName): LabelPrices {
  const { element, attribute } = name;
  const seen = new Map<string, { count: number; sample: GraphElement; graph: Graph }>();
  for (const each of graphs) {
    const graph = prepareGraph(each, model).priced;
    for (const sample of elementsOf(graph, element)) {
      const label = labelOf(sample.attributes, attribute);
      if (label !== undefined)
        (seen.get(label) ?? seen.set(label, { count: 0, sample, graph }).get(label)!).count++;
    }
  }
  const commonest = [...seen].sort((p, q) => q[1].count - p[1].count).slice(0, MAX_LABELS);
  const rows = commonest
    .sort(([p], [q]) => naturalOrder(p, q))
    .map(([label, found]) => ({ label, ...found, pricer: new Pricer(found.graph, found.graph) }));
  const costs = model[element];
  const tidy = (cost: number): number => Number(Math.max(0, cost).toPrecision(9));
  return {
    element,
    attribute,
    labels: rows.map(({ label }) => label),
    counts: rows.map(({ count }) => count),
    omitted: seen.size - rows.length,
    substitute: rows.map(({ sample, pricer }) => {
      const unchanged = pricer.sum(costs.substitute, sample, sample);
      return rows.map(({ sample: donor }) => {
        const relabelled = {
          ...sample,
          attributes: withLabelOf(sample.attributes, donor.attributes, attribute),
        };
        const cost = pricer.sum(costs.substitute, sample, relabelled) - unchanged;
        return Number.isFinite(cost) ? tidy(cost) : null;
      });
    }),
    delete: rows.map(({ sample, pricer }) => tidy(pricer.sum(costs.delete, sample, undefined))),
    insert: rows.map(({ sample, pricer }) => tidy(pricer.sum(costs.insert, undefined, sample))),
  };
}
