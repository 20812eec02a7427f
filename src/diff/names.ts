import { isRecord, type Profile } from '../costs/fitted/profile';
import { abridge } from '../graph/wording';
import type { GraphElement, GraphNode } from '../graph/graph';
import { structureOf } from '../graph/structure';
import { formatValue } from '../graph/value';

const LONGEST_NAME = 60;
/** Where nothing names a node, one of these may still say what it is. */
const KINDS = ['label', 'name', 'symbol', 'element', 'kind', 'type', 'role'];

/** What to call each node. Nodes that would be called the same get their second name or their id too. */
export function displayNames(profile: Profile): string[] {
  const { nodes } = profile.graph;
  const names = nodes.map((_, at) => shortened(plainName(profile, at)));
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, at) => {
    const id = bareId(nodes[at]);
    if (!name) return id;
    const alias = profile.aliases[at];
    const isAmbiguous = counts.get(name)! > 1 || !profile.titles[at];
    return isAmbiguous && name !== id
      ? `${name} (${alias && alias.length <= LONGEST_NAME ? alias : shortened(id)})`
      : name;
  });
}

/** Whether a node is called something else now. A change further down a long label is none. */
export function isRenamed([first, second]: Profile[], i: number, k: number): boolean {
  if (first.isNamedByLoops) return false;
  const [before, after] = [first.titles[i], second.titles[k]];
  if (before === after)
    return (
      differ(first.writtenAliases[i], second.writtenAliases[k]) ||
      differ(first.numberOf(i), second.numberOf(k))
    );
  const [linesBefore, linesAfter] = [before, after].map(title => title.split('\n'));
  if (linesBefore[0] === linesAfter[0] && linesBefore.length !== linesAfter.length) return false;
  const [p, q] = [plainName(first, i), plainName(second, k)];
  return p.replaceAll(' ', '') !== q.replaceAll(' ', '');
}

function differ(p: string, q: string): boolean {
  return p !== '' && q !== '' && p !== q;
}

/** A short label whole, and of a table or a long text its heading. */
function plainName(profile: Profile, at: number): string {
  const node = profile.graph.nodes[at];
  const title = profile.titles[at] || kindOf(profile, node);
  if (!title.includes('\n') || profile.isNamedByLoops) return title.replaceAll('\n', ' ');
  const label = String(node.attributes.get('label'));
  const isTable = /<table/i.test(label) || (isRecord(node.attributes) && /[{|]/.test(label));
  if (isTable || /^.*:\n/.test(title)) return headingOf(title);
  // A name that was broken after a dot or before an underscore has no space there.
  const joined = title.replace(/(?<=\w([._/-]|::))\n(?=\w)|(?<=\w)\n(?=([._]|::)\w)/g, '');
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

/** The label or the kind of an element that has no name of its own; empty if it has neither. */
export function kindOf(profile: Profile, node: GraphElement): string {
  for (const name of KINDS) {
    const value =
      profile.roleOn(node, name) === 'content'
        ? profile.meaningOf(node, name, node.attributes.get(name))
        : undefined;
    // A GXL type is a link, of which the end is the name.
    if (value !== undefined)
      return typeof value === 'string' ? value.replace(/^\S*#(?=\w)/, '') : formatValue(value);
  }
  return '';
}

/** The ids that readers make for groups and relations are in brackets. */
function bareId(node: GraphNode): string {
  return structureOf(node) ? node.id.replace(/^\((.*)\)(#\d+)*$/s, '$1') : node.id;
}
