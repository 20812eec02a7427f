import type { Span } from '../../graph/graph';
import type { Value } from '../../graph/value';
import { structure, type AttributeMap, type GraphBuilder, type Section } from '../builder';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { Abort } from '../report';
import { guessValue } from '../values';
import { DotScanner } from './scanner';

/** A graph or a subgraph. */
interface Scope {
  parent?: Scope;
  depth: number;
  attributes: AttributeMap;
  nodeDefaults: AttributeMap;
  edgeDefaults: AttributeMap;
  /** The nodes named in it or in its subgraphs, and those named in it directly. */
  members: Set<number>;
  ownMembers: Map<number, Span>;
  name?: string;
  span: Span;
}

interface Endpoint {
  node: number;
  port?: string;
}

export function readDot(builder: GraphBuilder): void {
  const scanner = new DotScanner(builder.report.text);
  while (!scanner.is('end')) {
    new DotGraphReader(scanner, builder).read();
    scanner.accept(';');
  }
}

class DotGraphReader {
  private section!: Section;
  private directed = false;
  /** In a strict graph, the attributes of the one edge between two nodes. */
  private strictEdges?: Map<string, AttributeMap>;
  private readonly subgraphs = new Map<string | Scope, Scope>();
  private readonly declared = new Set<number>();

  constructor(
    private readonly scanner: DotScanner,
    private readonly builder: GraphBuilder,
  ) {}

  read(): void {
    const { scanner } = this;
    const { start } = scanner.token;
    if (scanner.accept('strict')) this.strictEdges = new Map();
    this.directed = !!scanner.accept('digraph');
    if (!this.directed) scanner.expect('graph', '"graph" or "digraph"');
    const name = scanner.is('id') ? scanner.id('a name') : undefined;
    const span = { start, end: scanner.lastEnd };
    this.section = this.builder.startGraph(name, span);
    if (this.strictEdges) this.section.attributes.set('strict', true);
    this.readBody({ ...newScope(span), attributes: this.section.attributes });
    this.addSubgraphNodes();
  }

  private readBody(scope: Scope): void {
    const { scanner } = this;
    scanner.expect('{');
    while (!scanner.accept('}')) {
      if (scanner.accept(';') || scanner.accept(',')) continue;
      if (scanner.accept('graph')) this.readAttributes(scope.attributes);
      else if (scanner.accept('node')) this.readAttributes(scope.nodeDefaults);
      else if (scanner.accept('edge')) this.readAttributes(scope.edgeDefaults);
      else this.readStatement(scope);
    }
  }

  private readStatement(scope: Scope): void {
    const { scanner } = this;
    const { start } = scanner.token;
    const isSubgraph = scanner.is('{') || scanner.is('subgraph');
    const name = isSubgraph ? undefined : scanner.id('a statement or }');
    if (name !== undefined && scanner.accept('=')) return void scope.attributes.set(name, this.readValue());

    const chain = [this.readEndpoints(scope, start, name)];
    const starts = [start];
    const ends = [scanner.lastEnd];
    while (scanner.is('->') || scanner.is('--')) {
      scanner.expect(this.directed ? '->' : '--', this.directed ? '-> in a digraph' : '-- in a graph');
      starts.push(scanner.token.start);
      chain.push(this.readEndpoints(scope, scanner.token.start));
      ends.push(scanner.lastEnd);
    }
    const attributes = this.readAttributes(new Map());
    ends[ends.length - 1] = scanner.lastEnd;
    if (chain.length === 1 && !isSubgraph) this.declareNodes(chain[0], attributes, { start, end: ends[0] });
    for (let at = 1; at < chain.length; at++) {
      const span = { start: starts[at - 1], end: ends[at] };
      for (const tail of chain[at - 1])
        for (const head of chain[at]) this.addEdge(tail, head, attributes, scope, span);
    }
  }

  private readEndpoints(scope: Scope, start: number, firstName?: string): Endpoint[] {
    const { scanner } = this;
    if (firstName === undefined && (scanner.is('{') || scanner.is('subgraph'))) {
      return [...this.readSubgraph(scope).members].map(node => ({ node }));
    }
    const endpoints: Endpoint[] = [];
    for (let name = firstName ?? scanner.id('a node'); ; name = scanner.id('a node')) {
      const node = this.mention(name, scope, { start, end: scanner.lastEnd });
      const port: string[] = [];
      while (scanner.accept(':')) port.push(scanner.id('a port'));
      endpoints.push({ node, port: port.join(':') });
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
    const scope = (name !== undefined && this.subgraphs.get(name)) || { ...newScope(span, parent), name };
    this.subgraphs.set(name ?? scope, scope);
    scope.depth = parent.depth + 1;
    if (name === undefined || scanner.is('{')) this.readBody(scope);
    for (const member of scope.members) parent.members.add(member);
    return scope;
  }

  private mention(name: string, scope: Scope, span: Span): number {
    const node =
      this.section.nodeIds.get(name) ??
      this.builder.addNode(name, new Map([['name', name], ...scope.nodeDefaults]), span);
    if (scope.parent) {
      scope.members.add(node);
      if (!scope.ownMembers.has(node)) scope.ownMembers.set(node, span);
    }
    return node;
  }

  private declareNodes(endpoints: Endpoint[], attributes: AttributeMap, span: Span): void {
    for (const { node: index } of endpoints) {
      const node = this.builder.nodes[index];
      for (const [name, value] of attributes) (node.attributes as AttributeMap).set(name, value);
      if (attributes.size && !this.declared.has(index)) node.span = span;
      if (attributes.size) this.declared.add(index);
    }
  }

  private addEdge(tail: Endpoint, head: Endpoint, own: AttributeMap, scope: Scope, span: Span): void {
    const { directed, strictEdges } = this;
    const key = directed || tail.node < head.node ? `${tail.node} ${head.node}` : `${head.node} ${tail.node}`;
    const earlier = strictEdges?.get(key);
    const attributes = earlier ?? new Map(scope.edgeDefaults);
    if (tail.port) attributes.set('tailport', tail.port);
    if (head.port) attributes.set('headport', head.port);
    for (const [name, value] of own) attributes.set(name, value);
    if (earlier) return;
    strictEdges?.set(key, attributes);
    this.builder.addEdge({ source: tail.node, target: head.node, directed, attributes, span });
  }

  private readAttributes(into: AttributeMap): AttributeMap {
    const { scanner } = this;
    while (scanner.accept('[')) {
      while (!scanner.accept(']')) {
        if (scanner.accept(',') || scanner.accept(';')) continue;
        // `name` holds the node's own name.
        const name = scanner.id('an attribute or ]').replace(/^name$/, 'name attribute');
        into.set(name, scanner.accept('=') ? this.readValue() : 'true');
      }
    }
    return into;
  }

  private readValue(): Value {
    return guessValue(this.scanner.id('a value').trim());
  }

  /** A subgraph with a name or attributes is a node that contains its members. Bare braces only group. */
  private addSubgraphNodes(): void {
    const hosts = new Map<Scope | undefined, number | undefined>();
    const contained = new Set<string>();
    for (const scope of this.subgraphs.values()) {
      let host = hosts.get(scope.parent);
      if (scope.name !== undefined || scope.attributes.size) {
        const attributes = new Map([...structure('subgraph'), ...scope.attributes]);
        if (scope.name !== undefined) attributes.set('name', scope.name);
        const node = this.builder.addUnnamedNode(`(${scope.name ?? 'subgraph'})`, attributes, scope.span);
        if (host !== undefined) this.builder.addContainment(host, node, scope.span);
        host = node;
      }
      hosts.set(scope, host);
      for (const [member, span] of scope.ownMembers) {
        if (host === undefined || contained.has(`${host} ${member}`)) continue;
        contained.add(`${host} ${member}`);
        this.builder.addContainment(host, member, span);
      }
    }
  }
}

function newScope(span: Span, parent?: Scope): Scope {
  return {
    parent,
    depth: 0,
    attributes: new Map(),
    nodeDefaults: new Map(parent?.nodeDefaults),
    edgeDefaults: new Map(parent?.edgeDefaults),
    members: new Set(),
    ownMembers: new Map(),
    span,
  };
}
