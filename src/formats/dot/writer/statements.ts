// One DOT statement can make many edges. These functions take statements apart without changing the graph.
import { groupedBy } from '../../../graph/collections';
import type { Graph } from '../../../graph/graph';
import { isContainment } from '../../../graph/structure';
import { endsKey } from '../../writing/keys';
import { dotStatement, DotPart } from './parse';

/** One edge as a statement writes it: between two of its operands, from one mention to another. */
export interface WrittenEdge {
  statement: DotPart;
  step: number;
  tail: DotPart;
  head: DotPart;
  start: number;
}

/** What stands between the arrows: a list of mentions, or one subgraph. */
function operandsOf(statement: DotPart): DotPart[][] {
  const operands: DotPart[][] = [[]];
  for (const child of statement.children) {
    if (child.kind === 'arrow') operands.push([]);
    else if (child.kind !== 'list') operands.at(-1)!.push(child);
  }
  return operands;
}

function endsIn(operand: DotPart[]): DotPart[] {
  if (operand[0]?.kind !== 'body') return operand;
  return [...groupedBy(operand[0].within('mention'), ({ name }) => name).values()].map(([first]) => first);
}

export function makesEdges(statement: DotPart): boolean {
  return statement.children.some(({ kind }) => kind === 'arrow');
}

export function linksIn(statement: DotPart): WrittenEdge[] {
  const operands = operandsOf(statement);
  return operands.slice(1).flatMap((operand, step) => {
    const heads = endsIn(operand);
    const { start } = operands[step][0];
    return endsIn(operands[step]).flatMap(tail =>
      heads.map(head => ({ statement, step, tail, head, start })),
    );
  });
}

/** For each edge of the graph, the places that write it: several under `strict`, or under one `key`. */
export function writtenEdgesOf(root: DotPart, { nodes, edges }: Graph): WrittenEdge[][] {
  const links = root.within('statement').flatMap(linksIn);
  const endsOf = ({ tail, head }: WrittenEdge, directed: boolean): string =>
    endsKey(JSON.stringify(tail.name), JSON.stringify(head.name), directed);
  const directed = edges.some(edge => edge.directed && !isContainment(edge));
  const byPlace = groupedBy(links, link => `${link.start} ${endsOf(link, directed)}`);
  const keys = edges.map(({ source, target }) =>
    endsKey(JSON.stringify(nodes[source].id), JSON.stringify(nodes[target].id), directed),
  );
  const found = edges.map((edge, at) =>
    isContainment(edge) ? [] : (byPlace.get(`${edge.span.start} ${keys[at]}`)?.splice(0, 1) ?? []),
  );
  const byEnds = groupedBy(edges.keys(), at => found[at].length && keys[at]);
  for (const repeat of [...byPlace.values()].flat()) {
    const bundle = byEnds.get(endsOf(repeat, directed)) ?? [];
    const key = repeat.statement.entries.findLast(({ name }) => name === 'key')?.value;
    found[bundle.find(at => edges[at].id === key) ?? bundle[0]]?.push(repeat);
  }
  return found;
}

/** Braces with nothing but names in them. */
export function isBareList(body: DotPart): boolean {
  const isName = ({ kind, children }: DotPart): boolean =>
    kind === 'statement' && children.every(child => child.kind === 'mention');
  return !body.name && body.children.every(isName);
}

/** Gives a subgraph that is an edge's end a statement of its own, and leaves the names of its nodes there. */
export function standAlone(body: DotPart): void {
  const statement = body.parent!;
  if (!makesEdges(statement)) return;
  const names = dotStatement(
    `{${endsIn([body])
      .map(({ head }) => head)
      .join(' ')}}`,
  ).children[0];
  statement.children[statement.children.indexOf(body)] = Object.assign(names, {
    lead: body.lead,
    parent: statement,
  });
  const own = Object.assign(new DotPart('statement', '', ''), { lead: statement.lead, tail: statement.tail });
  own.push(body).lead = '';
  statement.putBefore(own);
}

/** An operand with only some of its nodes. */
function textOf(operand: DotPart[], ends = endsIn(operand)): string {
  const [first] = operand;
  if (ends.length === endsIn(operand).length && (ends.length > 1 || first.kind !== 'body'))
    return operand.map((part, at) => (at ? part.lead : '') + part.text()).join('');
  if (first.kind !== 'body') return ends.map(end => end.text()).join(', ');
  if (ends.length === 1) return ends[0].head;
  const padding = /^ /.test(first.children[0].lead) ? ' ' : '';
  const separator = /[,;]/.exec(first.text().replace(/"(\\.|[^"])*"/g, ''))?.[0] ?? '';
  return `{${padding}${ends.map(({ head }) => head).join(`${separator} `)}${padding}}`;
}

/** Gives each of these links a statement to itself, and returns those in the same order. */
export function isolate(links: WrittenEdge[]): DotPart[] {
  const own = new Map<WrittenEdge, DotPart>();
  // An inner statement is copied along with the one around it, so the outer one gives it up first.
  for (const { statement } of links)
    for (const body of statement.all('body')) if (!isBareList(body)) standAlone(body);
  for (const [statement, picked] of groupedBy(links, link => link.statement)) {
    if (statement.all('mention').length === 2 && linksIn(statement).length === 1)
      own.set(picked[0], statement);
    else split(statement, picked, own);
  }
  return links.map(link => own.get(link)!);
}

function split(statement: DotPart, picked: WrittenEdge[], own: Map<WrittenEdge, DotPart>): void {
  const operands = operandsOf(statement);
  const arrow = ` ${statement.all('arrow')[0].head} `;
  const lists = statement.all('list').map(list => list.lead + list.text());
  const pieces: { chain: string[]; link?: WrittenEdge }[] = [];
  let run: string[] | undefined;
  operands.slice(1).forEach((operand, step) => {
    const here = picked.filter(link => link.step === step);
    if (!here.length) {
      if (!run) pieces.push({ chain: (run = [textOf(operands[step])]) });
      return void run.push(textOf(operand));
    }
    run = undefined;
    const [tails, heads] = [endsIn(operands[step]), endsIn(operand)];
    const whole = tails.filter(({ name }) => !here.some(link => link.tail.name === name));
    if (whole.length) pieces.push({ chain: [textOf(operands[step], whole), textOf(operand)] });
    for (const tail of tails.filter(each => !whole.includes(each))) {
      const from = textOf(operands[step], [tail]);
      const linkTo = (head: DotPart): WrittenEdge | undefined => {
        const at = here.findIndex(link => link.tail.name === tail.name && link.head.name === head.name);
        return at < 0 ? undefined : here.splice(at, 1)[0];
      };
      const links = heads.map(linkTo);
      const rest = heads.filter((_, at) => !links[at]);
      if (rest.length) pieces.push({ chain: [from, textOf(operand, rest)] });
      links.forEach((link, at) => link && pieces.push({ chain: [from, textOf(operand, [heads[at]])], link }));
    }
  });
  statement.replaceWith(
    pieces.map(({ chain, link }) => {
      const piece = dotStatement(chain.join(arrow) + lists.join(''));
      if (link) own.set(link, piece);
      return Object.assign(piece, { tail: statement.tail, lead: statement.lineBreak });
    }),
  );
}

/** Gives one of the nodes that a statement declares together a statement to itself, and returns that. */
export function declareAlone(mention: DotPart): DotPart {
  const statement = mention.parent!;
  if (statement.all('mention').length === 1) return statement;
  const own = statement.clone(({ kind, parent }) => kind === 'mention' && parent === statement);
  mention.remove();
  own.children.unshift(Object.assign(mention, { lead: '', parent: own }));
  statement.children[0].lead = '';
  statement.putAfter(own);
  return own;
}

/** Removes a statement, and the bare braces that it leaves empty. */
export function removeStatement(statement: DotPart): void {
  const body = statement.parent;
  statement.remove();
  const outer = body?.parent;
  if (outer?.kind === 'statement' && !body!.name && !body!.children.length && !makesEdges(outer))
    removeStatement(outer);
}
