// What to call a node in a line of text: its caption, cut to a name.
import { writtenIdOf, type GraphNode } from '../graph/graph';
import { ID } from '../graph/roles';
import { structureOf } from '../graph/structure';
import { abridge } from '../graph/wording';
import { looksGenerated } from './ids';
import type { Profile } from './profile';

const LONGEST_NAME = 60;

/** A graph's nodes by name. */
export class Names {
  /** As the captions have them; empty for a node with no text. */
  readonly plain: string[];
  /** Nodes that would be called the same, or only by their kind, have their second name or their id too. */
  readonly distinct: string[];

  constructor(profile: Profile) {
    const { nodes } = profile.graph;
    this.plain = nodes.map((_, at) => shortened(plainName(profile, at)));
    const counts = new Map<string, number>();
    for (const name of this.plain) counts.set(name, (counts.get(name) ?? 0) + 1);
    this.distinct = this.plain.map((name, at) => {
      const id = bareId(nodes[at]);
      if (!name) return id;
      const isAmbiguous = counts.get(name)! > 1 || !profile.nameKeys[at];
      return isAmbiguous && name !== id
        ? `${name} (${secondName(profile, at, name) ?? shortened(id)})`
        : name;
    });
  }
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
  if (before === writtenIdOf(p) && after === writtenIdOf(q)) return true;
  const [linesBefore, linesAfter] = [before, after].map(key => key.split('\n'));
  if (linesBefore[0] === linesAfter[0] && linesBefore.length !== linesAfter.length) return false;
  const [old, fresh] = [plainName(first, i) || bareId(p), plainName(second, k) || bareId(q)];
  return old.replaceAll(' ', '') !== fresh.replaceAll(' ', '') && !p.isBlank && !q.isBlank;
}

function differ(p: string, q: string): boolean {
  return p !== '' && q !== '' && p !== q;
}

function secondName(
  { graph, nameAttributes, captions }: Profile,
  at: number,
  first: string,
): string | undefined {
  const node = graph.nodes[at];
  for (const name of nameAttributes) {
    const value = node.attributes.get(name);
    const text =
      value === undefined || captions.of(node).from.includes(name)
        ? ''
        : captions.textOf(name, value, node).lines.join(' ');
    if (text && text !== first && text.length <= LONGEST_NAME && !looksGenerated(text)) return text;
  }
  return undefined;
}

/** A short label whole, and of a table or a long text its heading. */
function plainName({ graph, captions, conventions }: Profile, at: number): string {
  const loops = captions.labelLoopsOf(at).flatMap(loop => captions.of(loop).lines);
  if (loops.length) return loops.sort().join(' ');
  const { lines, form, from } = captions.of(graph.nodes[at]);
  if (from[0] === ID) return graph.nodes[at].id;
  if (lines.length < 2) return lines[0] ?? conventions.nameOf?.(graph.nodes[at], graph) ?? '';
  if (form === 'table' || lines[0].endsWith(':')) return headingOf(lines.join('\n'));
  // A name that was broken after a dot or before an underscore has no space there.
  const joined = lines.join('\n').replace(/(?<=\w([._/-]|::))\n(?=\w)|(?<=\w)\n(?=([._]|::)\w)/g, '');
  return joined.length > LONGEST_NAME &&
    joined.includes('\n') &&
    (joined.split('\n', 3).length > 2 || /^\S*\n|\n\S+$/.test(joined))
    ? headingOf(joined)
    : joined.replaceAll('\n', ' ');
}

/** A long path or identifier says most at its end. */
function shortened(name: string): string {
  if (name.length <= LONGEST_NAME || name.includes(' ')) return abridge(name, LONGEST_NAME);
  return (
    abridge(name, LONGEST_NAME / 3) + name.slice((-2 * LONGEST_NAME) / 3).replace(/^[\udc00-\udfff]/, '')
  );
}

/** The first line, or the first two if that has no letter; less a comment and a closing colon. */
function headingOf(title: string): string {
  const [first, second = ''] = title.split('\n', 2);
  const line = /\p{L}/u.test(first) ? first : `${first} ${second}`.trim();
  return second ? line.replace(/:?( ;.*)?$/, '') || line : line;
}

/** The ids that readers make for groups and relations are in brackets. */
export function bareId(node: GraphNode): string {
  return structureOf(node) ? node.id.replace(/^\((.*)\)(#\d+)*$/s, '$1') : node.id;
}
