// Which nodes, edges and subgraphs a DOT file has, and what is inside what. Attributes come afterwards.
import { groupedBy } from '../../../graph/collections';
import { isContainment, parentsOf, structureOf } from '../../../graph/structure';
import { FreeIds } from '../../writing/ids';
import { endsKey } from '../../writing/keys';
import { commonDirection, indexByDonor, neighbourInDonor, type Plan, type Source } from '../../writing/plan';
import { describeGroup } from './attributes';
import type { DotFile } from './file';
import { dotStatement, type DotPart } from './parse';
import {
  declareAlone,
  isBareList,
  isolate,
  linksIn,
  writtenEdgesOf,
  makesEdges,
  removeStatement,
  standAlone,
} from './statements';
import { dotId } from './style';

/** Moving a statement out of one subgraph can leave it in the next. */
const MAX_ROUNDS = 4;

export class DotStructure {
  private readonly plan: Plan;
  private readonly parents: number[][];
  /** Statements that only keep a node in the file or in its subgraph, and go again if another does that. */
  private readonly spares: DotPart[] = [];

  constructor(
    private readonly file: DotFile,
    private readonly own: Source,
    private readonly donor: Source,
  ) {
    this.plan = file.plan;
    this.parents = parentsOf(file.plan as never);
  }

  write(): void {
    const { file, plan, own } = this;
    const planned = new Map(plan.nodes.map((node, at) => [node.own, at]));
    const goingGroups: DotPart[] = [];
    own.graph.nodes.forEach((node, at) => {
      if (structureOf(node) && planned.has(at)) file.bodies.set(planned.get(at)!, file.bodiesOf(at));
      else if (structureOf(node)) goingGroups.push(...file.bodiesOf(at));
    });
    this.removeEdges();
    this.removeAndRenameNodes(planned);
    this.placeGroups(goingGroups);
    goingGroups.forEach(body => this.unwrap(body));
    this.addNodes();
    for (let round = 0; round < MAX_ROUNDS && this.settleMembers(); round++);
    this.addEdges();
    this.dropSpares();
  }

  private spare(name: string): DotPart {
    const statement = this.file.style.statement(this.file.style.name(name));
    this.spares.push(statement);
    return statement;
  }

  private removeEdges(): void {
    const kept = new Set(this.plan.edges.map(edge => edge.own));
    const links = writtenEdgesOf(this.file.top, this.own.graph).flatMap((each, at) =>
      kept.has(at) ? [] : each,
    );
    for (const statement of isolate(links)) {
      for (const { name } of statement.within('mention')) statement.putBefore(this.spare(name));
      statement.remove();
    }
  }

  private removeAndRenameNodes(planned: Map<number | undefined, number>): void {
    const mentions = this.file.mentions();
    this.own.graph.nodes.forEach((node, at) => {
      const id = this.plan.nodes[planned.get(at) ?? -1]?.id;
      if (structureOf(node) || id === node.id) return;
      for (const mention of mentions.get(node.id) ?? []) {
        if (id === undefined) removeStatement(declareAlone(mention));
        else Object.assign(mention, { name: id, head: this.file.style.name(id) });
      }
    });
  }

  private bodyOf(group: number | undefined): DotPart {
    return this.file.bodies.get(group ?? -1)?.[0] ?? this.file.top;
  }

  /** Puts a statement after the last that declares something, so before the edges that follow them. */
  private declareIn(body: DotPart, statement: DotPart): void {
    statement.remove();
    const last = body.content.findLast(each => !makesEdges(each) && !this.spares.includes(each));
    if (last?.kind === 'statement') last.putAfter(statement);
    else body.append(statement, this.file.step);
  }

  private placeGroups(going: DotPart[]): void {
    const { file, plan, parents } = this;
    const placed = new Set<number>();
    const place = (at: number): void => {
      if (placed.has(at) || structureOf(plan.nodes[at]) !== 'subgraph') return;
      placed.add(at);
      const [parent] = parents[at];
      if (parent !== undefined) place(parent);
      const isNew = !file.bodies.has(at);
      if (isNew) file.bodies.set(at, [dotStatement('{}').children[0]]);
      for (const body of file.bodies.get(at)!) {
        const isInGoing = going.some(outer => outer.holds(body));
        if (
          !isNew &&
          file.hosts()(body) === parent &&
          (!isInGoing || body.parent!.parent === this.bodyOf(parent))
        )
          continue;
        for (let outer: DotPart | undefined = body; outer?.parent && outer !== file.top; outer = outer.parent)
          if (outer.kind === 'body') standAlone(outer);
        if (isNew || file.hosts()(body) !== parent) this.declareIn(this.bodyOf(parent), body.parent!);
        if (isNew && plan.nodes[at].attributes.has('name')) body.inner = body.parent!.lineBreak;
      }
      const current = this.own.graph.nodes[plan.nodes[at].own ?? -1]?.attributes ?? new Map();
      describeGroup(file, file.bodies.get(at)!, current, plan.nodes[at].attributes);
    };
    plan.nodes.forEach((_, at) => place(at));
  }

  /** A subgraph's statements outlive it. Its defaults must not, since they would reach further. */
  private unwrap(body: DotPart): void {
    standAlone(body);
    const statement = body.parent!;
    for (const inner of [...body.children]) {
      if (inner.kind !== 'statement' && !inner.isComment) continue;
      statement.putBefore(inner);
      if (inner.isComment && !statement.lineBreak) statement.lead = this.file.lineEnd + statement.indentation;
    }
    removeStatement(statement);
  }

  private addNodes(): void {
    const { file, plan, parents } = this;
    const hostOf = file.hosts();
    const byDonor = indexByDonor(plan.nodes);
    const spares = new Set(this.spares);
    const declarations = new Map<string, DotPart>();
    for (const { name, parent } of file.top.within('mention')) {
      const body = parent!.parent!;
      const isDeclaration =
        !makesEdges(parent!) && !spares.has(parent!) && (body === file.top || !makesEdges(body.parent!));
      if (isDeclaration && !declarations.get(name)?.entries.length) declarations.set(name, parent!);
    }
    plan.nodes.forEach((node, at) => {
      if (node.own !== undefined || structureOf(node)) return;
      const [parent] = parents[at];
      const { span } = this.donor.graph.nodes[node.donor ?? -1] ?? {};
      const isImplied =
        node.attributes.size === 1 ||
        (file.donorTop && span && !this.donor.text.slice(span.start, span.end).endsWith(']'));
      const statement = isImplied ? this.spare(node.id) : file.style.statement(file.style.name(node.id));
      const neighbour = neighbourInDonor(byDonor, node.donor, other => {
        const declaration = declarations.get(plan.nodes[other].id);
        return !!declaration && hostOf(declaration) === parent;
      });
      const anchor = neighbour && declarations.get(plan.nodes[neighbour.planned].id);
      if (!anchor) this.declareIn(this.bodyOf(parent), statement);
      else if (neighbour.isBefore) anchor.putAfter(statement);
      else anchor.putBefore(statement);
      if (!isImplied) declarations.set(node.id, statement);
    });
  }

  /** A node is in every subgraph that names it. Says whether anything had to change. */
  private settleMembers(): boolean {
    const { file, plan, parents } = this;
    if (!file.bodies.size) return false;
    const { graph, nodeAt } = file.match();
    const planned = new Map(nodeAt.map((index, at) => [index, at]));
    const found = parentsOf(graph);
    const [mentions, hostOf] = [file.mentions(), file.hosts()];
    let changed = false;
    plan.nodes.forEach((node, at) => {
      if (structureOf(node) || nodeAt[at] === undefined) return;
      const hosts = found[nodeAt[at]].map(host => planned.get(host));
      const missing = parents[at].filter(parent => !hosts.includes(parent));
      const excess = hosts.filter(host => !parents[at].includes(host!));
      changed ||= missing.length + excess.length > 0;
      for (const mention of mentions.get(node.id)!)
        if (excess.includes(hostOf(mention) ?? -1)) this.evict(mention, missing);
      for (const parent of missing)
        this.declareIn(this.bodyOf(parent), file.style.statement(file.style.name(node.id)));
    });
    return changed;
  }

  /** Moves the statement of a mention out of its subgraph: a declaration to the first of `missing`, if any. */
  private evict(mention: DotPart, missing: number[]): void {
    const { file } = this;
    const braces = mention.parent!.parent!;
    const holder = isBareList(braces) && makesEdges(braces.parent!) ? braces.parent! : mention.parent!;
    for (let outer = holder; outer !== file.top; outer = outer.parent!)
      if (outer.kind === 'body') standAlone(outer);
    const isEdge = makesEdges(holder);
    const statement = isEdge ? holder : declareAlone(mention);
    if (isEdge)
      for (const { name } of statement.within('mention'))
        if (name !== mention.name) statement.putBefore(this.spare(name));
    if (!isEdge && missing.length && this.bodyOf(missing[0]) !== file.top) {
      if (this.spares.includes(statement)) this.spares.splice(this.spares.indexOf(statement), 1);
      return this.declareIn(this.bodyOf(missing.shift()), statement);
    }
    file.outermost(statement).putAfter(statement);
    if (!isEdge && !statement.entries.length) this.spares.push(statement);
  }

  private addEdges(): void {
    const { file, plan, parents } = this;
    const edges = plan.edges.filter(edge => !isContainment(edge));
    if (edges.every(edge => edge.own !== undefined)) return;
    const directed = commonDirection(plan, 'DOT');
    if (edges.every(edge => edge.own === undefined))
      file.top.head = file.top.head.replace(/\b(di)?graph\b/i, word =>
        word.length > 5 === directed ? word : directed ? 'digraph' : 'graph',
      );
    const arrow = /^(strict\s+)?digraph/i.test(file.top.head) ? '->' : '--';
    file.root.measure();
    const [mentions, hostOf, byDonor] = [file.mentions(), file.hosts(), indexByDonor(plan.edges)];
    const keyOf = (...names: string[]): string =>
      endsKey(JSON.stringify(names[0]), JSON.stringify(names[1]), directed);
    const namesOf = (at: number): string[] =>
      [plan.edges[at].source, plan.edges[at].target].map(end => plan.nodes[end].id);
    const written = groupedBy(file.top.within('statement').flatMap(linksIn), ({ tail, head }) =>
      keyOf(tail.name, head.name),
    );
    const statements = plan.edges.map((edge, at) =>
      edge.own === undefined || isContainment(edge)
        ? undefined
        : written.get(keyOf(...namesOf(at)))?.at(-1)?.statement,
    );
    const lastDefaults = file.top.within('defaults').findLast(({ name }) => name === 'node')?.start ?? -1;
    const keys = new FreeIds([]);
    for (const [at, edge] of plan.edges.entries())
      if (edge.own !== undefined && edge.id) keys.claim(`${keyOf(...namesOf(at))}\0${edge.id}`);
    plan.edges.forEach((edge, at) => {
      if (edge.own !== undefined || isContainment(edge)) return;
      const names = namesOf(at);
      const key = file.donorTop && edge.id && keys.claim(`${keyOf(...names)}\0${edge.id}`).split('\0')[1];
      const statement = file.style.statement(
        names.map(name => file.style.name(name)).join(` ${arrow} `) + (key ? ` [key=${dotId(key)}]` : ''),
      );
      const neighbour = neighbourInDonor(byDonor, edge.donor, other => !!statements[other]);
      let anchor = neighbour && statements[neighbour.planned];
      const mayStandIn = (host?: number): boolean =>
        host === undefined || [edge.source, edge.target].every(end => parents[end].includes(host));
      if (anchor && (!mayStandIn(hostOf(anchor)) || makesEdges(anchor.parent!.parent!)))
        anchor = file.outermost(anchor);
      // A node takes the defaults of the place that names it first.
      const start = anchor?.start ?? -1;
      if (
        start < lastDefaults &&
        names.some(name => (mentions.get(name)?.[0].start ?? -1) > start + (anchor?.text().length ?? 0))
      )
        anchor = undefined;
      if (!anchor) file.top.append(statement, file.step);
      else if (neighbour!.isBefore || lastDefaults > 0 || anchor !== statements[neighbour!.planned])
        anchor.putAfter(statement);
      else anchor.putBefore(statement);
      statements[at] = Object.assign(statement, { start: anchor?.start ?? Infinity });
    });
  }

  private dropSpares(): void {
    const { file } = this;
    const [mentions, hostOf] = [file.mentions(), file.hosts()];
    const defaults = defaultsAtMentions(file.top);
    const parents = new Map(this.plan.nodes.map(({ id }, at) => [id, this.parents[at]]));
    for (const spare of this.spares.toReversed()) {
      const [mention] = spare.children;
      const all = mentions.get(mention?.name) ?? [];
      const others = all.filter(other => other !== mention);
      const around = hostOf(spare);
      const host = parents.get(mention?.name)?.includes(around!) ? around : undefined;
      if (others.length === all.length || !others.some(other => host === undefined || hostOf(other) === host))
        continue;
      if (all[0] === mention && defaults.get(mention) !== defaults.get(others[0])) continue;
      mentions.set(mention.name, others);
      removeStatement(spare);
    }
  }
}

/** For each mention, the last `node [...]` that is in force there. */
function defaultsAtMentions(
  body: DotPart,
  inForce?: DotPart,
  found = new Map<DotPart, DotPart | undefined>(),
): typeof found {
  for (const child of body.children) {
    if (child.kind === 'defaults' && child.name === 'node') inForce = child;
    else if (child.kind === 'mention') found.set(child, inForce);
    else defaultsAtMentions(child, inForce, found);
  }
  return found;
}
