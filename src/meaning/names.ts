// What to call a node in a line of text: its caption, cut to a name.
import { groupedBy, repeatedAmong } from '../graph/collections';
import { writtenIdOf, type GraphEdge, type GraphNode } from '../graph/graph';
import { ID } from '../graph/roles';
import { structureOf } from '../graph/structure';
import type { LoopLabel } from '../graph/text';
import { squeezed } from '../graph/text';
import { abridge } from '../graph/wording';
import { areWords, looksGenerated, withoutCounters } from './ids';
import type { Profile } from './profile';

const MAX_NAME_LENGTH = 60;
const MAX_QUALIFIER_LENGTH = 32;
/** A line of a label that is a field or a member, and no part of the name: `rpm = 0`, `+run`, `size: int`, `---`. */
const FIELD = /\s=\s|\w: ?\S|^[+#~-]\s?\w|\w\(.*\)$|^-{3}/;

/** A graph's nodes by name. */
export class Names {
  /** As the captions have them; empty for a node with no text. */
  readonly plain: string[];
  /** Nodes that would be called the same, or only by their kind, have something in brackets that tells them apart. */
  readonly distinct: string[];
  private firstEdges?: Map<number, GraphEdge>;

  constructor(private readonly profile: Profile) {
    const { nodes } = profile.graph;
    this.plain = nodes.map((_, at) => shortened(plainName(profile, at)));
    this.distinct = [...this.plain];
    const areBlank = this.plain.every((name, at) => !name || structureOf(nodes[at]));
    // A group is called a group, so it may have the name of a node.
    const keys = this.plain.map((name, at) => (structureOf(nodes[at]) ? `\0${name}` : name));
    const repeated = repeatedAmong(keys);
    const unclear = [...keys.keys()].filter(
      at =>
        !this.plain[at] || repeated.has(keys[at]) || !(profile.nameKeys[at] || profile.conventions.nameOf),
    );
    for (const namesakes of groupedBy(unclear, at => keys[at]).values()) {
      const name = this.plain[namesakes[0]];
      const isCalledById = (at: number): boolean =>
        name === bareId(nodes[at]) ||
        (!name &&
          (areBlank || !!structureOf(nodes[at]) || profile.drawsId(nodes[at]) || areWords([nodes[at].id])));
      for (const at of namesakes.filter(isCalledById)) this.distinct[at] = bareId(nodes[at]);
      this.tellApart(
        name || 'unlabelled',
        namesakes.filter(at => !isCalledById(at)),
      );
    }
  }

  /** Each node gets the first qualifier that none of the others has. */
  private tellApart(name: string, namesakes: number[]): void {
    const { profile } = this;
    const seconds = withoutSharedStart(namesakes.map(at => secondName(profile, at, name)));
    const qualifiers: ((at: number, place: number) => string)[] = [
      (_, place) => seconds[place],
      at => this.groupOf(at),
      at => this.byNeighbour(at),
    ];
    let waiting = [...namesakes.keys()];
    for (const qualifier of qualifiers) {
      const byText = groupedBy(waiting, place =>
        abridge(qualifier(namesakes[place], place), MAX_NAME_LENGTH),
      );
      waiting = [...byText].flatMap(([text, places]) => {
        // Beside a GROOVE node `Book (created)`, the one with no role is plain `Book`.
        const isPlain =
          !text && qualifier === qualifiers[0] && profile.isNamedByLoops && name !== 'unlabelled';
        if (places.length > 1 || !(text || isPlain)) return places;
        this.distinct[namesakes[places[0]]] = text ? `${name} (${text})` : name;
        return [];
      });
    }
    for (const place of waiting) {
      const id = shortened(bareId(profile.graph.nodes[namesakes[place]]));
      this.distinct[namesakes[place]] =
        `${name} (${profile.isNamedByLoops && seconds[place] ? `${seconds[place]}, ` : ''}${id})`;
    }
  }

  private groupOf(node: number): string {
    const group = this.plain[this.profile.groups.around(node)[0]];
    return group ? `in ${abridge(group, MAX_QUALIFIER_LENGTH)}` : '';
  }

  /** Names an unlabelled node by a neighbour: `after Init`, or for a GROOVE value `end_time of Reservation`. */
  private byNeighbour(node: number): string {
    const { profile, plain } = this;
    const isValue = loopsOf(profile, node).some(({ kind }) => kind === 'value');
    if (plain[node] && !isValue) return '';
    if (!this.firstEdges) {
      const edges = profile.graph.edges
        .filter(edge => edge.source !== edge.target && !structureOf(edge))
        .reverse();
      const by = (end: 'source' | 'target'): [number, GraphEdge][] =>
        edges.filter(edge => plain[edge.source + edge.target - edge[end]]).map(edge => [edge[end], edge]);
      this.firstEdges = new Map([...by('source'), ...by('target')]);
    }
    const edge = this.firstEdges.get(node);
    if (!edge) return '';
    const other = abridge(plain[edge.source + edge.target - node], MAX_QUALIFIER_LENGTH);
    const label = profile.captions.of(edge).lines.join(' ').replace(/^\w+:/, '');
    if (isValue)
      return edge.target === node && /\w{3}/.test(label)
        ? `${abridge(label, MAX_QUALIFIER_LENGTH)} of ${other}`
        : '';
    return `${!edge.directed ? 'on' : edge.target === node ? 'after' : 'before'} ${other}`;
  }
}

const known = new WeakMap<Profile, Names>();

export function namesOf(profile: Profile): Names {
  return known.get(profile) ?? known.set(profile, new Names(profile)).get(profile)!;
}

/** `a.util.parse` and `a.control.parse` are told apart by `util.parse` and `control.parse`. */
function withoutSharedStart(paths: string[]): string[] {
  let start = paths.length > 1 ? paths[0] : '';
  for (const path of paths) while (!path.startsWith(start)) start = start.slice(0, -1);
  const cut = /^\S*[./:]/.exec(start)?.[0].length ?? 0;
  const isEmptied = paths.some(path => !/[./:]/.test(path.slice(cut)));
  const kept = isEmptied ? (/^\S*[./:](?=[^./:]+[./:]+$)/.exec(start.slice(0, cut))?.[0].length ?? 0) : cut;
  return paths.map(path => path.slice(kept));
}

function loopsOf({ captions, conventions }: Profile, node: number): LoopLabel[] {
  if (!conventions.isLabelLoop) return [];
  const labels = captions.labelLoopsOf(node).flatMap(loop => captions.of(loop).lines.join(' ') || []);
  return labels.sort().map(text => conventions.readLoop?.(text) ?? { kind: 'label', text });
}

/**
 * GROOVE writes a node's text as loops. Those that name it are its types (`type:Book`), else its value, else its plain
 * labels.
 */
function namingLoops(loops: LoopLabel[]): LoopLabel[] {
  const kind = (['type', 'value', 'label', 'flag'] as const).find(wanted =>
    loops.some(loop => loop.kind === wanted),
  );
  return loops.filter(loop => loop.kind === kind);
}

/** Whether a node is called something else now. A change further down a long label is none. */
export function isRenamed([first, second]: Profile[], i: number, k: number): boolean {
  if (first.isNamedByLoops) return false;
  const [before, after] = [first.nameKeys[i], second.nameKeys[k]];
  if (before === after)
    return (
      differ(first.writtenAliases[i], second.writtenAliases[k]) ||
      differ(first.numberOf(i), second.numberOf(k))
    );
  const [p, q] = [first.graph.nodes[i], second.graph.nodes[k]];
  if (squeezed(before) === squeezed(after) && before !== writtenIdOf(p)) return false;
  if (before === writtenIdOf(p) && after === writtenIdOf(q)) return true;
  // To give a node its first label, or to take that away, is no rename.
  const hasLabel = ({ captions, conventions }: Profile, node: GraphNode): boolean =>
    captions.of(node).from.some(name => name !== ID && name !== conventions.idAttribute);
  if (hasLabel(first, p) !== hasLabel(second, q) && (p.id === q.id || !before || !after)) return false;
  const [linesBefore, linesAfter] = [before, after].map(key => key.split('\n'));
  if (linesBefore[0] === linesAfter[0] && linesBefore.length !== linesAfter.length) return false;
  const [old, fresh] = [plainName(first, i) || bareId(p), plainName(second, k) || bareId(q)];
  return old.replaceAll(' ', '') !== fresh.replaceAll(' ', '') && !p.isBlank && !q.isBlank;
}

function differ(p: string, q: string): boolean {
  return p !== '' && q !== '' && p !== q;
}

/** What else a node is called: by its other loops, the rest of its label, or another attribute. Empty if by nothing. */
function secondName(profile: Profile, at: number, first: string): string {
  const { graph, nameAttributes, captions, conventions } = profile;
  const loops = loopsOf(profile, at);
  if (loops.length) {
    const others = loops.filter(loop => !namingLoops(loops).includes(loop) && loop.kind !== 'field');
    const naming = others.filter(({ kind }) => kind === 'name');
    // The result goes in brackets itself, so GROOVE's `open (deleted)` loses its own. On a node that is deleted too,
    // `open` is enough.
    const roles = others.flatMap(({ kind, text }) => (kind === 'role' ? text : []));
    const flat = ({ text }: LoopLabel): string =>
      text.replace(/ \(([a-z ]+)\)$/, (_, role: string) => (roles.includes(role) ? '' : ` ${role}`));
    return (naming.length ? naming : others).map(flat).join(', ');
  }
  const node = graph.nodes[at];
  const { lines, from, form } = captions.of(node);
  if (lines[0] === first && lines[1] && form !== 'table')
    return abridge(lines.slice(1).join(' '), MAX_QUALIFIER_LENGTH);
  for (const name of nameAttributes) {
    const value = node.attributes.get(name);
    const text =
      value === undefined || from.includes(name) ? '' : captions.textOf(name, value, node).lines.join(' ');
    const isMadeUp =
      looksGenerated(text) || (name === conventions.idAttribute && withoutCounters(text) !== text);
    if (text && text !== first && !isMadeUp) return text;
  }
  return '';
}

/** A short label whole. Of a table, a list of fields or a long text, only the heading: `Motor` for `Motor\nrpm = 0`. */
function plainName(profile: Profile, at: number): string {
  const { graph, captions, conventions } = profile;
  const loops = loopsOf(profile, at);
  if (loops.length)
    return namingLoops(loops)
      .map(({ text }) => text)
      .join(' ');
  const { lines, form, from } = captions.of(graph.nodes[at]);
  if (from[0] === ID) return graph.nodes[at].id;
  if (lines.length < 2) return lines[0] ?? conventions.nameOf?.(graph.nodes[at], graph) ?? '';
  const fields = lines.slice(1).filter(line => FIELD.test(line)).length;
  const hasFields = 2 * fields >= lines.length - 1 && (lines.length > 2 || / = /.test(lines[1]));
  if (form === 'table' || lines[0].endsWith(':') || hasFields) return headingOf(lines.join('\n'));
  // Doxygen wraps long names at punctuation. `shop::\nCart` is joined without a space.
  const joined = lines.join('\n').replace(/(?<=\w([._/-]|::))\n(?=\w)|(?<=\w)\n(?=([._]|::)\w)/g, '');
  return joined.length > MAX_NAME_LENGTH &&
    joined.includes('\n') &&
    (joined.split('\n', 3).length > 2 || /^\S*\n|\n\S+$/.test(joined))
    ? headingOf(joined)
    : joined.replaceAll('\n', ' ');
}

/** A long path such as `src/…/cart/total.ts` says most at its end, so it is cut in the middle. */
function shortened(name: string): string {
  if (name.length <= MAX_NAME_LENGTH || name.includes(' ')) return abridge(name, MAX_NAME_LENGTH);
  return (
    abridge(name, MAX_NAME_LENGTH / 3) +
    name.slice((-2 * MAX_NAME_LENGTH) / 3).replace(/^[\udc00-\udfff]/, '')
  );
}

/**
 * The first line, or the first two if that has no letter. A closing colon and a comment go, as in LLVM's `loop: ;
 * preds = %entry`.
 */
function headingOf(title: string): string {
  const [first, second = ''] = title.split('\n', 2);
  // A stereotype, such as «interface», stands above the name.
  if (second && /^(<<.*>>|«.*»)$/.test(first)) return second;
  const line = /\p{L}/u.test(first) ? first : `${first} ${second}`.trim();
  return second ? line.replace(/:?( ;.*)?$/, '') || line : line;
}

/** The ids that readers make for groups and relations are in brackets. */
export function bareId(node: GraphNode): string {
  return structureOf(node) ? node.id.replace(/^\((.*)\)(#\d+)*$/s, '$1') : node.id;
}
