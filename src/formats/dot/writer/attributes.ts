// Defaults reach far in DOT, so what an element lacks is found by reading the file back, and then mended.
import { groupedBy } from '../../../graph/collections';
import { guessValue } from '../../values';
import type { Attributes, Graph } from '../../../graph/graph';
import { isContainment, STRUCTURE, structureOf } from '../../../graph/structure';
import { spelled, type Value } from '../../../graph/value';
import { attributesKey, endsKey } from '../../writing/keys';
import { facing } from '../../writing/orientation';
import { differingNames } from '../../writing/plan';
import type { DotFile } from './file';
import type { DotPart } from './parse';
import { declareAlone, isolate, writtenEdgesOf, makesEdges } from './statements';
import { dotId } from './style';

/** An element of the file as it is read, and what it should say under the names where it does not. */
interface Mismatch {
  kind: 'node' | 'edge';
  index: number;
  current: Attributes;
  wanted: Attributes;
  names: string[];
}

/** One round removes a value, the next overrides the default that this uncovers, and one is to spare. */
const ROUNDS = 3;
/** Any parallel edge can be made to say what is wanted. The nearest is sought among this many, to change the least. */
const MAX_PARALLEL_TRIES = 100;

export function writeAttributes(file: DotFile): void {
  adjustDefaults(file);
  for (let round = 0; round < ROUNDS; round++) {
    const { graph, nodeAt } = file.match();
    const mismatches = mismatchesIn(file, graph, nodeAt);
    const before = file.text;
    describeEdges(
      file,
      graph,
      mismatches.filter(({ kind }) => kind === 'edge'),
    );
    const mentions = file.mentions();
    for (const mismatch of mismatches)
      if (mismatch.kind === 'node')
        describeNode(file, mentions.get(graph.nodes[mismatch.index].id)!, mismatch);
    for (const [at, bodies] of file.bodies)
      if (nodeAt[at] !== undefined)
        describeGroup(file, bodies, graph.nodes[nodeAt[at]].attributes, file.plan.nodes[at].attributes);
    describeGroup(file, [file.top], graph.attributes, file.plan.attributes);
    if (file.root.text() === before) return;
  }
}

function mismatchesIn({ plan }: DotFile, graph: Graph, nodeAt: (number | undefined)[]): Mismatch[] {
  const mismatch = (kind: Mismatch['kind'], index: number, wanted: Attributes): Mismatch => {
    const current = (kind === 'node' ? graph.nodes : graph.edges)[index].attributes;
    return { kind, index, current, wanted, names: namesToWrite(wanted, current) };
  };
  const found = plan.nodes.flatMap((node, at) =>
    nodeAt[at] === undefined || structureOf(node) ? [] : [mismatch('node', nodeAt[at], node.attributes)],
  );
  const bundles = groupedBy(
    [...graph.edges.keys()].filter(at => !isContainment(graph.edges[at])),
    at => {
      const { source, target, directed } = graph.edges[at];
      return endsKey(source, target, directed);
    },
  );
  const planned = groupedBy(
    plan.edges.filter(edge => !isContainment(edge)),
    ({ source, target, directed }) => endsKey(nodeAt[source], nodeAt[target], directed),
  );
  for (const [ends, edges] of planned) {
    const free = new Set(bundles.get(ends));
    const [some] = free;
    if (some === undefined) continue;
    // Of parallel edges, those that are right already are paired first.
    let open = edges;
    if (free.size > 1 || edges.length > 1) {
      const keyOf = (source: number | undefined, attributes: Attributes): string =>
        attributesKey(facing(attributes, source !== graph.edges[some].source, graph));
      const alike = groupedBy([...free].reverse(), at =>
        keyOf(graph.edges[at].source, graph.edges[at].attributes),
      );
      open = edges.filter(({ source, attributes }) => {
        const right = alike.get(keyOf(nodeAt[source], attributes))?.pop();
        return right === undefined || !free.delete(right);
      });
    }
    for (const { source, attributes } of open) {
      let best: Mismatch | undefined;
      let tries = 0;
      for (const index of free) {
        const next = mismatch(
          'edge',
          index,
          facing(attributes, graph.edges[index].source !== nodeAt[source], graph),
        );
        if (!best || next.names.length < best.names.length) best = next;
        if (best.names.length <= 1 || ++tries === MAX_PARALLEL_TRIES) break;
      }
      if (!best) break;
      free.delete(best.index);
      found.push(best);
    }
  }
  return found.filter(({ names }) => names.length);
}

/** Changes, removes or adds a default where that puts more values right than writing one of them would. */
function adjustDefaults(file: DotFile): void {
  const measure = (): Mismatch[] => {
    const { graph, nodeAt } = file.match();
    return mismatchesIn(file, graph, nodeAt);
  };
  const faults = (mismatches: Mismatch[]): number =>
    mismatches.reduce((sum, { names }) => sum + names.length, 0);
  let mismatches = measure();
  const attempt = (parts: DotPart[], change: () => void): void => {
    const undos = parts.map(part => part.remember());
    change();
    const after = measure();
    if (faults(after) + 1 < faults(mismatches)) mismatches = after;
    else undos.forEach(undo => undo());
  };
  const wrong = (kind: string, name: string): Mismatch[] =>
    mismatches.filter(each => each.kind === kind && each.names.includes(name));

  for (const defaults of file.top.within('defaults')) {
    for (const entry of defaults.entries) {
      const values = [entry.value.trim(), spelled(guessValue(entry.value.trim()))];
      const takers = wrong(defaults.name, entry.name).filter(({ current }) =>
        values.includes(spelled(current.get(entry.name) ?? '')),
      );
      const wishes = groupedBy(
        takers,
        ({ wanted }) => wanted.has(entry.name) && spelled(wanted.get(entry.name)!),
      );
      const [commonest = []] = [...wishes.values()].sort((p, q) => q.length - p.length);
      const value = commonest[0] && file.style.value(entry.name, commonest[0].wanted);
      if (commonest.length > 1)
        attempt([defaults.parent!, defaults, ...defaults.descendants()], () =>
          value === undefined ? file.style.removeEntry(entry) : file.style.setValue(entry, value),
        );
    }
  }
  for (const { name: kind, entries } of file.donorTop?.all('defaults') ?? []) {
    for (const { name, head, valueAt } of entries) {
      if (!valueAt || wrong(kind, name).length < 2) continue;
      const first = file.top.all('statement')[0];
      const known = file.top.all('defaults').findLast(each => each.name === kind && each.start < first.start);
      attempt([file.top, ...(known ? [known, ...known.descendants()] : [])], () => {
        const defaults = known ?? file.style.statement(kind);
        if (!known) first.putBefore(defaults);
        file.style.addEntry(defaults, name, head.slice(valueAt));
      });
    }
  }
}

/** The reader adds `label.html` where the value alone does not tell `<x>` from `"<x>"`. */
function namesToWrite(wanted: Attributes, current: Attributes): string[] {
  const isDerived = (name: string): boolean => typeof (wanted.get(name) ?? current.get(name)) === 'boolean';
  return [
    ...new Set(
      differingNames(wanted, current).map(name => (isDerived(name) ? name.replace(/\.html$/, '') : name)),
    ),
  ];
}

/** The attribute that the reader calls `name attribute` is written `name`. */
function entryName(name: string): string {
  return name === 'name attribute' ? 'name' : name;
}

/** `entries` are those of this name that reach the element. With none, `owner` gives the part for a new one. */
function write(
  file: DotFile,
  entries: DotPart[],
  owner: () => DotPart,
  name: string,
  wanted: Attributes,
  unset = '""',
): void {
  const written = file.style.value(name, wanted);
  if (!entries.length) file.style.addEntry(owner(), entryName(name), written ?? unset);
  else if (written === undefined) entries.forEach(entry => file.style.removeEntry(entry));
  else file.style.setValue(entries.at(-1)!, written);
}

function entriesNamed(owners: DotPart[], name: string): DotPart[] {
  return owners.flatMap(owner => owner.entries.filter(entry => entry.name === entryName(name)));
}

function describeNode(file: DotFile, mentions: DotPart[], { names, wanted }: Mismatch): void {
  const declaring = mentions.filter(({ parent }) => !makesEdges(parent!));
  const isOwnPlace = ({ parent }: DotPart): boolean => parent!.parent === file.top || !!parent!.parent!.name;
  const declaration = (): DotPart => {
    const mention = declaring.find(({ parent }) => parent!.entries.length) ?? declaring.find(isOwnPlace);
    if (mention) return declareAlone(mention);
    const statement = file.style.statement(mentions[0].head);
    let place = mentions[0];
    while (!place.parent!.name && place.parent !== file.top) place = place.parent!;
    if (place === mentions[0].parent) place.putBefore(statement);
    else place.putAfter(statement);
    declaring.push(statement.children[0]);
    return statement;
  };
  for (const name of names) {
    const saying = declaring.filter(({ parent }) => entriesNamed([parent!], name).length).map(declareAlone);
    write(
      file,
      entriesNamed(saying, name),
      declaration,
      name,
      wanted,
      name === 'label' ? '"\\N"' : undefined,
    );
  }
}

function describeEdges(file: DotFile, graph: Graph, mismatches: Mismatch[]): void {
  if (!mismatches.length) return;
  const links = writtenEdgesOf(file.top, graph);
  const isolated = isolate(mismatches.flatMap(({ index }) => links[index])).reverse();
  for (const { index, names, wanted } of mismatches) {
    const statements = links[index].map(() => isolated.pop()!);
    for (const name of statements.length ? names : []) {
      const [entries, value] = [entriesNamed(statements, name), wanted.get(name)];
      const end = entries.length ? -1 : ['tailport', 'headport'].indexOf(name);
      const isTurned = statements[0].children[0].name !== graph.nodes[graph.edges[index].source].id;
      const mention = statements[0].all('mention')[end < 0 ? end : end ^ Number(isTurned)];
      if (mention && (mention.tail || value !== undefined)) mention.tail = portText(value);
      else write(file, entries, () => statements[0], name, wanted);
    }
  }
}

/** A port may end in a compass point, which must stay outside its quotes. */
function portText(value: Value | undefined): string {
  if (value === undefined) return '';
  const [, port, point = ''] = /^(.*?)(:(?:[ns][ew]?|[ewc_]))?$/s.exec(spelled(value))!;
  return `:${dotId(port)}${point}`;
}

/** Writes the attributes of the graph or of a subgraph. Its head holds `strict`, or its name. */
export function describeGroup(
  file: DotFile,
  bodies: DotPart[],
  current: Attributes,
  wanted: Attributes,
): void {
  for (const name of namesToWrite(wanted, current)) {
    const value = wanted.get(name);
    if (name === 'strict' && bodies[0] === file.top) {
      file.top.head = (value === true ? 'strict ' : '') + file.top.head.replace(/^strict\s*/i, '');
    } else if (name === 'name' && bodies[0] !== file.top) {
      for (const body of bodies) {
        body.name = spelled(value ?? '');
        body.head = body.name ? `subgraph ${dotId(body.name)} {` : '{';
      }
    } else if (name !== STRUCTURE) {
      const entries = bodies.flatMap(body => body.entries.filter(entry => entry.name === entryName(name)));
      write(file, entries, () => bodies[0], name, wanted);
    }
  }
}
