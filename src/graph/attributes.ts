import { memoised } from './collections';
import { isGlob, matchesGlob } from './glob';
import type { Attributes, Graph, GraphElement } from './graph';
import { STRUCTURE, structureOf } from './structure';
import { valuesEqual, type Value } from './value';

export function attributesEqual(p: Attributes, q: Attributes): boolean {
  if (p === q || p.size !== q.size) return p === q;
  for (const [name, value] of p) {
    const other = q.get(name);
    if (other === undefined || !valuesEqual(value, other)) return false;
  }
  return true;
}

/** Whether a name or a glob stands for this attribute, or for one that it is nested in. */
export function isNamedBy(name: string, pattern: string): boolean {
  if (name === pattern || name.startsWith(`${pattern}.`)) return true;
  return (
    isGlob(pattern) && name !== STRUCTURE && (matchesGlob(name, pattern) || matchesGlob(name, `${pattern}.*`))
  );
}

/** The graph without these attributes, nor the attributes nested in them. */
export function withoutAttributes(graph: Graph, names: readonly string[]): Graph {
  if (!names.length) return graph;
  const isKept = memoised((name: string) => !names.some(pattern => isNamedBy(name, pattern)));
  const strip = <Owner extends GraphElement | Graph>(owner: Owner): Owner => ({
    ...owner,
    attributes: new Map([...owner.attributes].filter(([name]) => isKept(name))),
  });
  return { ...strip(graph), nodes: graph.nodes.map(strip), edges: graph.edges.map(strip) };
}

type Owner = Pick<GraphElement, 'attributes'>;

/** The value under this name, or under the first name that the pattern finds. */
export function valueIn({ attributes }: Owner, name: string | RegExp): Value | undefined {
  if (typeof name === 'string') return attributes.get(name);
  for (const [each, value] of attributes) if (name.test(each)) return value;
  return undefined;
}

/** Empty if the value is missing or a collection. */
export function textIn(owner: Owner, name: string | RegExp): string {
  const value = valueIn(owner, name);
  return value === undefined || typeof value === 'object' ? '' : String(value);
}

/** The numbers that a value holds or spells, with NaN for what is none. */
export function numbersOf(value: Value | undefined): number[] {
  if (value === undefined) return [];
  if (typeof value === 'string')
    return value
      .trim()
      .split(/[\s,]+/)
      .map(parseFloat);
  if (typeof value === 'object' && value.kind !== 'number') return value.items.flatMap(numbersOf);
  return [typeof value === 'number' ? value : NaN];
}

/** The first number under each of these names, or NaN. */
export function numbersIn(owner: Owner, ...names: (string | RegExp)[]): number[] {
  return names.map(name => numbersOf(valueIn(owner, name))[0] ?? NaN);
}

/** Two graphs as they are compared: where one relies on a default, and either states that attribute, both get it. */
export function withEdgeDefaults(first: Graph, second: Graph): [Graph, Graph] {
  if (!first.edgeDefaults && !second.edgeDefaults) return [first, second];
  const stated = [first, second]
    .flatMap(graph => graph.edgeDefaults ?? [])
    .filter(([name]) => [first, second].some(({ edges }) => edges.some(edge => edge.attributes.has(name))));
  const lacksSome = (edge: GraphElement): boolean =>
    !structureOf(edge) && stated.some(([name]) => !edge.attributes.has(name));
  const filled = (graph: Graph): Graph =>
    stated.length && graph.edges.some(lacksSome)
      ? {
          ...graph,
          edges: graph.edges.map(edge =>
            lacksSome(edge) ? { ...edge, attributes: new Map([...stated, ...edge.attributes]) } : edge,
          ),
        }
      : graph;
  return [filled(first), filled(second)];
}

/** How a result's `unmatched` names an entry of a cost file's `ignore`. */
export function ignorePattern(pattern: string): string {
  return `ignore "${pattern}"`;
}
