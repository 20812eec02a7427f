import { InputError, type Diagnostic } from '../../graph/diagnostic';
import type { Attributes, ElementKind, Graph, GraphElement } from '../../graph/graph';
import { isContainment } from '../../graph/structure';
import { valuesEqual } from '../../graph/value';
import { asWritten } from './orientation';

/** A graph with the text that it was read from. Writers need it `asWritten`. */
export interface Source {
  text: string;
  graph: Graph;
  format?: string;
  keepsSpellings?: boolean;
  /** The text came out of a binary file, such as a PNG picture. */
  isInContainer?: boolean;
}

interface PlannedElement {
  /** Its index in the file that is edited. Absent for a new element. */
  own?: number;
  /** Its index in the donor, whose way of writing it is followed. */
  donor?: number;
  attributes: Attributes;
}

export interface PlannedNode extends PlannedElement {
  /** A node that is there already is renamed to it. A new node gets another if this one is taken. */
  id: string;
  /** The position of the top-level graph that is to hold it. Absent to stay, or to follow the donor. */
  part?: number;
}

export interface PlannedEdge extends PlannedElement {
  id?: string;
  /** Indices into the plan's nodes. */
  source: number;
  target: number;
  directed: boolean;
}

/** The whole graph that a file is to hold after an edit, in no format's terms. What it leaves out is removed. */
export interface Plan {
  nodes: PlannedNode[];
  edges: PlannedEdge[];
  attributes: Attributes;
}

/** An edited file, read back. */
export interface Written extends Source {
  /** For each node of the plan, its index in `graph`. */
  nodeAt: (number | undefined)[];
}

export type Reader = (text: string) => { graph: Graph; diagnostics: Diagnostic[] };

/** Makes the own text hold the plan's graph. It may adjust the plan's ids, and need not check its work. */
export type Writer = (own: Source, donor: Source, plan: Plan, read: Reader) => Written;

/** Files as writers need them. Among files of one format a number keeps its spelling, since `3.10` is not `3.1` in DOT. */
export function sourcesOf(sources: Source[]): Source[] {
  const keepsSpellings = new Set(sources.flatMap(({ format }) => format ?? [])).size === 1;
  return sources.map(({ text, graph, format }) => ({
    text,
    graph: asWritten(keepsSpellings ? asSpelled(graph) : graph),
    format,
    keepsSpellings,
  }));
}

/** The graph with each number that is spelt in its own way as that text. */
export function asSpelled(graph: Graph): Graph {
  const spelt = <Element extends GraphElement>(element: Element): Element =>
    element.spellings
      ? { ...element, attributes: new Map([...element.attributes, ...Object.entries(element.spellings)]) }
      : element;
  return { ...graph, nodes: graph.nodes.map(spelt), edges: graph.edges.map(spelt) };
}

/** The positions of some elements in the order of their text. */
export function readingOrder(elements: GraphElement[]): number[] {
  return [...elements.keys()].sort((p, q) => elements[p].span.start - elements[q].span.start);
}

export interface Culprit {
  element: ElementKind;
  index: number;
  cause: string;
}

/** An edit that cannot be written faithfully. */
export class Unwritable extends InputError {
  constructor(
    cause: string,
    /** The elements of the plan that it is due to, where those are known. */
    readonly culprits: Culprit[] = [],
  ) {
    super({ kind: 'refusal', cause });
  }
}

/** Whether the edges are directed, for a format that says so once for all of them. */
export function commonDirection({ edges }: Plan, format: string): boolean {
  const directions = new Set(edges.filter(edge => !isContainment(edge)).map(({ directed }) => directed));
  if (directions.size > 1)
    throw new Unwritable(`A ${format} graph cannot have both directed and undirected edges.`);
  return directions.has(true);
}

/** The position of the top-level graph that holds a node. */
export function partOf({ parts = [] }: Graph, node: number): number {
  return Math.max(
    0,
    parts.findLastIndex(({ firstNode }) => firstNode <= node),
  );
}

/** The top-level graph of `to` that stands for the one around a node of `from`: by id, else by position. */
export function matchingPart(from: Graph, node: number, to: Graph): number {
  const part = partOf(from, node);
  const namesake = to.parts?.findIndex(({ id }) => id === from.parts?.[part]?.id) ?? -1;
  return namesake < 0 ? Math.max(0, Math.min(part, (to.parts?.length ?? 1) - 1)) : namesake;
}

/** The names under which two sets of attributes differ. */
export function differingNames(p: Attributes, q: Attributes): string[] {
  const names = [...p.keys()].filter(name => !q.has(name) || !valuesEqual(p.get(name)!, q.get(name)!));
  return [...names, ...[...q.keys()].filter(name => !p.has(name))];
}

/** `attributes` with the values that `from` has, or lacks, under these names. */
export function withValues(attributes: Attributes, from: Attributes, names: Iterable<string>): Attributes {
  const result = new Map(attributes);
  for (const name of names) {
    if (from.has(name)) result.set(name, from.get(name)!);
    else result.delete(name);
  }
  return result;
}

/** The nearest planned element in the donor's order that `fits`: one before, if any. */
export function neighbourInDonor(
  byDonor: (number | undefined)[],
  donor: number | undefined,
  fits: (planned: number) => boolean,
): { planned: number; isBefore: boolean } | undefined {
  if (donor === undefined) return undefined;
  for (const step of [-1, 1]) {
    for (let at = donor + step; at >= 0 && at < byDonor.length; at += step) {
      const planned = byDonor[at];
      if (planned !== undefined && fits(planned)) return { planned, isBefore: step < 0 };
    }
  }
  return undefined;
}

/** For each element of the donor, the position of the planned element that follows it. */
export function indexByDonor(elements: PlannedElement[]): (number | undefined)[] {
  const byDonor: (number | undefined)[] = [];
  elements.forEach(({ donor }, at) => donor !== undefined && (byDonor[donor] = at));
  return byDonor;
}
