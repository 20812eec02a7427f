import { memoised } from '../../graph/collections';
import type { GraphNode, Span } from '../../graph/graph';
import type { AttributeMap, EdgeDraft, GraphBuilder, Section } from '../builder';
import { ELEMENT_WEIGHT, MAX_NESTING, TOO_DEEP } from '../limits';
import { Abort } from '../report';
import {
  reverseDotEdge,
  setWritten,
  setWrittenOfGraph,
  spellingOf,
  weightOfWritten,
  type Written,
  type WrittenAttributes,
} from './attributes';
import { DotScanner } from './scanner';
import { Scope, type Defaults } from './scope';
import { addSubgraphNodes } from './subgraphs';

/** One side of an edge statement: some nodes, each perhaps with a port, or a subgraph. */
type Operand = Endpoint[] | Scope;

interface Endpoint {
  node: number;
  port?: string;
}

/** An element's attributes so far. Later statements may add to them, so they are resolved last. */
interface PendingAttributes {
  defaults: Defaults;
  own?: Map<string, Written>;
}

const NOTHING_YET: AttributeMap = new Map();

export function readDot(builder: GraphBuilder): void {
  const scanner = new DotScanner(builder.report.text);
  builder.reversal = reverseDotEdge;
  while (!scanner.is('end')) {
    new DotGraphReader(scanner, builder).read();
    scanner.accept(';');
  }
}

class DotGraphReader {
  private section!: Section;
  private directed = false;
  private strict = false;
  private readonly nodes: (PendingAttributes & { name: string })[] = [];
  /** The edges that a later statement can refer to again: by their ends in a strict graph, else by their key. */
  private readonly knownEdges = new Map<string, PendingAttributes & { edge: EdgeDraft }>();
  private readonly subgraphs: Scope[] = [];
  /** Each is held once. `name` holds the node's own name. */
  private readonly nameOf = memoised((name: string) => (name === 'name' ? 'name attribute' : name));

  constructor(
    private readonly scanner: DotScanner,
    private readonly builder: GraphBuilder,
  ) {}

  read(): void {
    const { scanner } = this;
    const { start } = scanner.token;
    this.strict = !!scanner.accept('strict');
    this.directed = !!scanner.accept('digraph');
    if (!this.directed) scanner.expect('graph', '"graph" or "digraph"');
    const name = scanner.is('id') ? scanner.id('a name') : undefined;
    const root = new Scope({ start, end: scanner.lastEnd });
    this.section = this.builder.startGraph(name, root.span);
    if (this.strict) this.section.attributes.set('strict', true);
    // The graph's name is only an id, unless a label draws it.
    if (name !== undefined && this.builder.report.text.includes('\\G'))
      this.section.attributes.set('name', name);
    this.readBody(root);
    for (const [each, written] of root.attributes) setWrittenOfGraph(this.section.attributes, each, written);
    this.settleAttributes();
    addSubgraphNodes(root, this.subgraphs, this.builder);
  }

  private readBody(scope: Scope): void {
    const { scanner } = this;
    scanner.expect('{');
    while (!scanner.accept('}')) {
      if (scanner.accept(';') || scanner.accept(',')) continue;
      if (scanner.accept('graph')) this.readAttributes(scope.attributes);
      else if (scanner.accept('node')) this.readAttributes(scope.openDefaults('node'));
      else if (scanner.accept('edge')) this.readAttributes(scope.openDefaults('edge'));
      else this.readStatement(scope);
    }
  }

  private readStatement(scope: Scope): void {
    const { scanner } = this;
    const { start } = scanner.token;
    const name = scanner.is('{') || scanner.is('subgraph') ? undefined : scanner.id('a statement or }');
    if (name !== undefined && scanner.accept('=')) return void scope.attributes.set(name, this.readValue());

    const chain = [this.readOperand(scope, start, name)];
    const starts = [start];
    const ends = [scanner.lastEnd];
    while (scanner.is('->') || scanner.is('--')) {
      scanner.expect(this.directed ? '->' : '--', this.directed ? '-> in a digraph' : '-- in a graph');
      starts.push(scanner.token.start);
      chain.push(this.readOperand(scope, scanner.token.start));
      ends.push(scanner.lastEnd);
    }
    const attributes = scanner.is('[') ? this.readAttributes(new Map()) : undefined;
    ends[ends.length - 1] = scanner.lastEnd;
    if (chain.length === 1) this.declareNodes(chain[0], attributes, scope, { start, end: ends[0] });
    for (let at = 1; at < chain.length; at++)
      this.addEdges(chain[at - 1], chain[at], attributes, scope, { start: starts[at - 1], end: ends[at] });
  }

  private readOperand(scope: Scope, start: number, firstName?: string): Operand {
    const { scanner } = this;
    if (firstName === undefined && (scanner.is('{') || scanner.is('subgraph')))
      return this.readSubgraph(scope);
    const endpoints: Endpoint[] = [];
    for (let name = firstName ?? scanner.id('a node'); ; name = scanner.id('a node')) {
      const node = this.mention(name, scope, { start, end: scanner.lastEnd });
      let port = '';
      while (scanner.accept(':')) port += `:${scanner.id('a port')}`;
      endpoints.push({ node, port: port.slice(1) });
      if (!scanner.accept(',') || !scanner.is('id')) return endpoints;
      start = scanner.token.start;
    }
  }

  private readSubgraph(parent: Scope): Scope {
    const { scanner } = this;
    const { start, end } = scanner.token;
    const name = scanner.accept('subgraph') && scanner.is('id') ? scanner.id('a name') : undefined;
    const span = { start, end: Math.max(end, scanner.lastEnd) };
    if (parent.depth >= MAX_NESTING) throw new Abort(TOO_DEEP, span);
    let scope = name === undefined ? undefined : parent.named.get(name);
    if (!scope) this.subgraphs.push((scope = new Scope(span, parent, name)));
    if (name === undefined || scanner.is('{')) this.readBody(scope);
    return scope;
  }

  private mention(name: string, scope: Scope, span: Span): number {
    const { builder } = this;
    let node = this.section.nodeIds.get(name);
    if (node === undefined) {
      const defaults = scope.defaults('node', builder, span);
      builder.spend(defaults.weight, span);
      node = builder.addNode(name, NOTHING_YET, span);
      this.nodes.push({ defaults, name });
    }
    if (scope.parent && !scope.ownMembers.has(node)) scope.ownMembers.set(node, span);
    for (let around = scope; around.parent && !around.members.has(node); around = around.parent) {
      builder.spend(1, span);
      around.members.add(node);
    }
    return node;
  }

  /** Graphviz gives the attributes after a lone subgraph to none of its nodes. */
  private declareNodes(
    operand: Operand,
    attributes: Map<string, Written> | undefined,
    scope: Scope,
    span: Span,
  ): void {
    if (operand instanceof Scope) {
      if (attributes?.size)
        this.builder.note('Attributes after a subgraph apply to nothing, as in Graphviz.', span);
      return;
    }
    if (attributes) this.builder.spend(operand.length * weightOfWritten(attributes), span);
    for (const { node } of operand) {
      if (scope.parent) scope.declarations.set(node, span);
      if (!attributes?.size) continue;
      const said = this.nodes[node - this.section.firstNode];
      if (!said.own) this.builder.nodes[node].span = span;
      if (said.own) for (const [name, written] of attributes) said.own.set(name, written);
      else said.own = operand.length > 1 ? new Map(attributes) : attributes;
    }
  }

  private addEdges(
    from: Operand,
    to: Operand,
    own: Map<string, Written> | undefined,
    scope: Scope,
    span: Span,
  ): void {
    const count = sizeOf(from) * sizeOf(to);
    if (!count) return;
    const defaults = scope.defaults('edge', this.builder, span);
    const weight = ELEMENT_WEIGHT + defaults.weight + (own ? weightOfWritten(own) : 0);
    this.builder.spend(count * weight, span, count);
    const heads = endpointsOf(to);
    for (const tail of endpointsOf(from))
      for (const head of heads) this.addEdge(tail, head, own, defaults, span);
  }

  private addEdge(
    tail: Endpoint,
    head: Endpoint,
    own: Map<string, Written> | undefined,
    defaults: Defaults,
    span: Span,
  ): void {
    const { directed, strict, builder } = this;
    const [source, target] = [tail.node, head.node];
    const key = own?.get('key')?.text;
    const edge: EdgeDraft = { source, target, directed, attributes: NOTHING_YET, span };
    if (key) edge.id = key;
    if (!strict && key === undefined) {
      const hasPorts = tail.port || head.port;
      settle(edge, { defaults, own: hasPorts ? withPorts(new Map(), tail, head, own) : own });
      edge.attributes = builder.share('edge', edge.attributes);
      return builder.addEdge(edge);
    }
    const ends = directed || source < target ? `${source} ${target}` : `${target} ${source}`;
    const identity = strict ? ends : `${ends} ${key}`;
    let said = this.knownEdges.get(identity);
    if (!said) {
      this.knownEdges.set(identity, (said = { defaults, edge }));
      builder.addEdge(edge);
    }
    if (!own && !tail.port && !head.port) return;
    const isAgainst = said.edge.source !== source;
    said.own = withPorts(said.own ?? new Map(), isAgainst ? head : tail, isAgainst ? tail : head, own);
  }

  private readAttributes(into: Map<string, Written>): Map<string, Written> {
    const { scanner } = this;
    while (scanner.accept('[')) {
      while (!scanner.accept(']')) {
        if (scanner.accept(',') || scanner.accept(';')) continue;
        const name = this.nameOf(scanner.id('an attribute or ]'));
        into.set(name, scanner.accept('=') ? this.readValue() : { text: 'true' });
      }
    }
    return into;
  }

  private readValue(): Written {
    return { isHtml: this.scanner.isHtml(), text: this.scanner.id('a value') };
  }

  private settleAttributes(): void {
    const { nodes } = this.builder;
    // Last first, so that a node's pending attributes are freed once they are resolved.
    for (let said; (said = this.nodes.pop());) {
      const node = nodes[this.section.firstNode + this.nodes.length];
      settle(node, said, said.name);
      if (node.attributes.get('label') === '') node.isBlank = true;
    }
    for (const said of this.knownEdges.values()) settle(said.edge, said);
  }
}

/** Gives an element its pending attributes. A node's name is one too. */
function settle(
  element: GraphNode | EdgeDraft,
  { defaults, own }: PendingAttributes,
  nodeName?: string,
): void {
  const isNode = nodeName !== undefined;
  const into: AttributeMap = new Map();
  if (isNode) into.set('name', nodeName);
  const set = (written: Written, name: string): void => {
    if (!isNode && name === 'key') return;
    setWritten(into, name, written, isNode);
    const spelling = spellingOf(written, into.get(name));
    if (spelling) element.spellings = { ...element.spellings, [name]: spelling };
  };
  defaults.attributes.forEach((written, name) => set(own?.get(name) ?? written, name));
  own?.forEach((written, name) => defaults.attributes.has(name) || set(written, name));
  element.attributes = into;
}

function withPorts(
  into: Map<string, Written>,
  tail: Endpoint,
  head: Endpoint,
  own?: WrittenAttributes,
): Map<string, Written> {
  if (tail.port) into.set('tailport', { text: tail.port });
  if (head.port) into.set('headport', { text: head.port });
  own?.forEach((written, name) => into.set(name, written));
  return into;
}

function sizeOf(operand: Operand): number {
  return operand instanceof Scope ? operand.members.size : operand.length;
}

function endpointsOf(operand: Operand): Endpoint[] {
  return operand instanceof Scope ? Array.from(operand.members, node => ({ node })) : operand;
}
