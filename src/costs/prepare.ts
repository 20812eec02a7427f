import type { Attributes, Graph, GraphElement } from '../graph/graph';
import { valueKey } from '../graph/value';
import type { Topology } from '../solver/problem';
import { termsOf, type CostModel, type ElementCosts, type Term } from './cost-model';
import { filtered } from './exclude';
import { pricedGraph } from './fitted/priced';
import { Profile } from '../meaning/profile';

/** Nodes, or edges, grouped by the attributes that the costs read. */
export interface Classes {
  classOf: Int32Array;
  /** A text for those attributes, for each class, and the classes by it. */
  keys: string[];
  byKey: Map<string, number>;
  /** One element of each class. */
  members: GraphElement[];
}

/** A graph's nodes, or its edges. The rest is filled when first needed: tiny pairs never ask for classes. */
export class Elements {
  deletion?: Float64Array;
  insertion?: Float64Array;
  private known?: Classes;

  constructor(
    readonly all: GraphElement[],
    private readonly costs: ElementCosts,
  ) {}

  get classes(): Classes {
    return (this.known ??= classify(this.all, sharedKeyMaker(this.costs)));
  }
}

/** What pricing needs of one graph, whichever graph it is compared with. */
export class PreparedGraph {
  readonly nodes: Elements;
  readonly edges: Elements;
  private indices?: Map<string, number>;

  constructor(
    /** Without the elements that the costs exclude and the attributes that they ignore. */
    readonly graph: Graph,
    /** What the terms see: the same, or under `fitted` costs its meaning. */
    readonly priced: Graph,
    /** Under `fitted` costs. */
    readonly profile: Profile | undefined,
    readonly topology: Topology,
    model: CostModel,
  ) {
    this.nodes = new Elements(priced.nodes, model.node);
    this.edges = new Elements(priced.edges, model.edge);
  }

  get indexOfId(): Map<string, number> {
    if (!this.indices) {
      const indices = (this.indices = new Map<string, number>());
      this.graph.nodes.forEach(({ id }, at) => indices.set(id, at));
    }
    return this.indices;
  }
}

const MAX_SHARED = 256;

const prepared = new WeakMap<CostModel, WeakMap<Graph, PreparedGraph>>();

export function prepareGraph(graph: Graph, model: CostModel): PreparedGraph {
  let byGraph = prepared.get(model);
  if (!byGraph) prepared.set(model, (byGraph = new WeakMap()));
  let result = byGraph.get(graph);
  if (!result) byGraph.set(graph, (result = prepare(filtered(graph, model), model)));
  return result;
}

function prepare(graph: Graph, model: CostModel): PreparedGraph {
  const { nodes, edges } = graph;
  const source = new Int32Array(edges.length);
  const target = new Int32Array(edges.length);
  const directed = new Uint8Array(edges.length);
  edges.forEach((edge, e) => {
    source[e] = edge.source;
    target[e] = edge.target;
    directed[e] = Number(edge.directed);
  });
  const topology = { nodeCount: nodes.length, source, target, directed };
  const profile =
    model.roles && new Profile(graph, model.fit ?? { roles: model.roles, departures: model.roles });
  const priced = profile ? pricedGraph(profile, model.roles!, readByCostFile(model)) : graph;
  return new PreparedGraph(graph, priced, profile, topology, model);
}

export function classify(elements: GraphElement[], keyOf: KeyMaker): Classes {
  const classes: Classes = {
    classOf: new Int32Array(elements.length),
    keys: [],
    byKey: new Map(),
    members: [],
  };
  // Under fitted costs many elements hold one map of attributes.
  const recent = elements.length > MAX_SHARED ? new Map<Attributes, string>() : undefined;
  elements.forEach((element, at) => {
    const key = recent?.get(element.attributes) ?? keyOf(element.attributes);
    if (recent && recent.size < MAX_SHARED) recent.set(element.attributes, key);
    let number = classes.byKey.get(key);
    if (number === undefined) {
      classes.byKey.set(key, (number = classes.keys.push(key) - 1));
      classes.members.push(element);
    }
    classes.classOf[at] = number;
  });
  return classes;
}

function readByCostFile(model: CostModel): ((attribute: string) => boolean) | undefined {
  const own = [model.node, model.edge].flatMap(termsOf).filter(({ layer }) => layer.file !== undefined);
  return own.length ? readBy(own) : undefined;
}

function readBy(terms: Term[]): (attribute: string) => boolean {
  const names = new Set(terms.flatMap(term => term.attributes.map(({ name }) => name)));
  const prefixes = [...new Set(terms.flatMap(term => term.prefixes))];
  return name => names.has(name) || prefixes.some(prefix => name.startsWith(prefix));
}

type KeyMaker = (attributes: Attributes) => string;

const keyMakers = new WeakMap<ElementCosts, KeyMaker>();

function sharedKeyMaker(costs: ElementCosts): KeyMaker {
  if (!keyMakers.has(costs)) keyMakers.set(costs, keyMaker(termsOf(costs)));
  return keyMakers.get(costs)!;
}

/** Makes a text of the attributes that these terms read. */
export function keyMaker(terms: Term[]): KeyMaker {
  const isRead = readBy(terms);
  return attributes => {
    if (!attributes.size) return '';
    const parts: string[] = [];
    attributes.forEach((value, name) => {
      if (isRead(name)) parts.push(`${name.length}:${name}${valueKey(value)}`);
    });
    return parts.sort().join('\n');
  };
}
