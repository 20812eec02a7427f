import { useMemo } from 'preact/hooks';
import { SIDES } from '../../../graph/side';
import { describeValue } from '../../../diff/describe';
import { abridge } from '../../../graph/wording';
import type { ElementKind } from '../../../graph/graph';
import { labelLines } from '../../../graph/label-text';
import { ID, withRole } from '../../../graph/roles';
import { STRUCTURE } from '../../../graph/structure';
import { valueKey, type Value } from '../../../graph/value';
import type { DiffSnapshot, Side } from '../../../protocol/diff-view';
import { useRemembered } from '../../shared/host';
import type { Union } from '../union';
import { textOf, valueOf } from './attributes';
import { positionNames } from './coordinates';

/** An attribute's name after a dot, or one of these. */
export const [BY_ID, NO_LABEL] = ['id', 'none'];

export interface Labels extends Record<ElementKind, string> {
  /** Until the user picks one, an edge attribute that is no name shows on changed edges and loops only. */
  showsAllEdges: boolean;
  /** For elements that lack the attribute, until the user picks one. */
  fallbacks: Record<ElementKind, string[]>;
  names: Record<ElementKind, string[]>;
  /** Changes when the user picks. */
  choice: unknown;
  choose(element: ElementKind, choice: string): void;
}

const TELLING_NAMES = [
  /^label$/i,
  /^name$/i,
  /^(title|symbol|text)$/i,
  /[._:](label|name)$/i,
  /^(chem|element)$/i,
  /^(type|kind|role|valence)$/i,
  /^type\d$/i,
];
const NAMING = /(^|[._:])(label|name|title|symbol|text|chem|element)$/i;
const MOST_SAMPLES = 500;
const LONGEST_LABEL = 28;
/** These say how an element is drawn, in any format. */
const DRAWING =
  /^(.*[._])?((head|tail|source|target)?port|.*colou?r|(line)?style|shape|font.*|arrow.*|fill|dir)$/i;
const DOT_TEXTS = { node: ['label', 'name'], edge: ['label', 'xlabel', 'headlabel', 'taillabel'] };

export function useLabels(snapshot: DiffSnapshot): Labels {
  const [chosen, setChosen] = useRemembered<Partial<Record<ElementKind, string>>>('labels', {});
  return useMemo(() => {
    const [node, edge] = [labelOptions(snapshot, 'node'), labelOptions(snapshot, 'edge')];
    return {
      node: node.best[0],
      edge: edge.best[0],
      ...chosen,
      showsAllEdges: 'edge' in chosen || /^\.(label|name)$/i.test(edge.best[0]),
      fallbacks: { node: 'node' in chosen ? [] : node.best, edge: 'edge' in chosen ? [] : edge.best },
      names: { node: node.names, edge: edge.names },
      choice: chosen,
      choose: (element, choice) => setChosen({ ...chosen, [element]: choice }),
    };
  }, [snapshot.first, snapshot.second, chosen, nameRoles(snapshot).join()]);
}

/** The attributes that could label an element, and those that say the most about it, in order. */
function labelOptions(snapshot: DiffSnapshot, element: ElementKind): { names: string[]; best: string[] } {
  const samples = SIDES.flatMap(side => {
    const all = snapshot[side][element === 'node' ? 'nodes' : 'edges'];
    return all.filter((_, at) => at % Math.ceil(all.length / MOST_SAMPLES) === 0);
  });
  const values = new Map<string, Value[]>();
  for (const [name, value] of samples.flatMap(({ attributes }) => attributes))
    if (!values.get(name)?.push(value)) values.set(name, [value]);

  const positions = element === 'node' ? positionNames(snapshot.first) : [];
  const patterns = SIDES.flatMap(side => snapshot[side].appearance ?? []).map(
    pattern => new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`),
  );
  const isDrawing = (name: string): boolean =>
    DRAWING.test(name) || patterns.some(pattern => pattern.test(name));
  const naming = element === 'node' ? nameRoles(snapshot) : [];
  const scoreOf = ([name, given]: [string, Value[]]): number => {
    const share = given.filter(value => value !== '').length / samples.length;
    const varies = new Set(given.map(valueKey)).size > 1;
    if (name === STRUCTURE || positions.includes(name) || isDrawing(name)) return 0;
    // A label was written to be seen, however few have one.
    if (name !== 'label' && (share < 0.1 || (!varies && samples.length > 4))) return 0;
    if (name !== 'label' && naming.includes(name)) return 19 + share;
    const rank = TELLING_NAMES.findIndex(pattern => pattern.test(name));
    if (rank >= 0) return 20 - rank + share;
    return given.every(
      value => typeof value === 'string' && value.length <= LONGEST_LABEL && /\p{L}/u.test(value),
    )
      ? share
      : 0;
  };
  const ranked = SIDES.every(side => snapshot[side].format === 'dot' || !snapshot[side].nodes.length)
    ? DOT_TEXTS[element].filter(name => values.has(name))
    : [...values]
        .filter(entry => scoreOf(entry) > 0)
        .sort((p, q) => scoreOf(q) - scoreOf(p))
        .map(([name]) => name);
  // In a detailed drawing ids are clutter.
  const hasIds = element === 'node' && !(positions.length && samples.length > 60);
  const ids = samples.flatMap(sample => ('id' in sample ? sample.id : []));
  const areWords = ids.filter(id => /^\D*\p{L}{3}\D*$/u.test(id)).length > 0.7 * samples.length;
  const idsName =
    (naming.includes(ID) || areWords) && !ranked.some(name => NAMING.test(name) || naming.includes(name));
  const best = ranked.map(name => `.${name}`);
  return {
    names: [...values.keys()].slice(0, 200),
    best: idsName ? [BY_ID, ...best] : [...best, hasIds ? BY_ID : NO_LABEL],
  };
}

/** The attributes that fitted costs have found to name the nodes. */
function nameRoles({ comparison }: DiffSnapshot): string[] {
  return withRole(comparison.fit?.roles.node ?? {}, 'name');
}

/** Lines of text, and the attributes that they come from. */
export interface Wording {
  lines: string[];
  names: string[];
}

const NO_WORDS: Wording = { lines: [], names: [] };

/** An element's label on a side, or on the other if it has only that. */
export function labelAt(
  union: Union,
  at: number,
  preferred: Side,
  choice: Labels,
  fallsBackToId = true,
): Wording {
  const { element } = union.operations[at];
  if (choice[element] === NO_LABEL) return NO_WORDS;
  const { side } = union.anyAddressOf(at, preferred);
  const owner = { attributes: union.attributesOf(at, side) };
  const name = (choice[element] === BY_ID ? [] : [choice[element], ...choice.fallbacks[element]])
    .flatMap(each => (each.startsWith('.') ? each.slice(1) : []))
    .find(each => valueOf(owner, each) !== undefined);
  const id = element === 'node' ? union.nodeAt(at, side)!.id : '';
  if (name === undefined)
    return id && (fallsBackToId || choice.node === BY_ID) ? { lines: [id], names: [] } : NO_WORDS;
  // DOT draws a node's name unless its label is empty.
  if (
    name === 'name' &&
    choice.fallbacks.node.length &&
    element === 'node' &&
    union.nodeAt(at, side)!.isBlank
  )
    return NO_WORDS;
  const options = {
    dot: union.snapshot[side].format === 'dot' || valueOf(owner, 'shape') !== undefined,
    record: name === 'label' && /^m?record$/i.test(textOf(owner, 'shape')),
    name: id,
  };
  // An element of yEd's may have several labels.
  const given = owner.attributes.filter(
    ([each]) => each === name || (name === 'label' && /^label\d+$/.test(each)),
  );
  const lines = given.flatMap(([, value]) =>
    typeof value === 'string' ? labelLines(value, options) : describeValue(value),
  );
  return { lines: lines.map(withoutAddress), names: given.map(([each]) => each) };
}

/** A node's kind or type, to go under a name that the user has not chosen. */
export function kindOf(union: Union, at: number, side: Side, choice: Labels): Wording {
  const owner = { attributes: union.attributesOf(at, side) };
  const name = choice.fallbacks.node.find(each => /^\.(type|kind)$/i.test(each))?.slice(1);
  if (!name || labelAt(union, at, side, choice).names.includes(name)) return NO_WORDS;
  return { lines: labelLines(textOf(owner, name), { dot: false }).map(withoutAddress), names: [name] };
}

/** GXL names a type by a link, which says the most at its end. */
function withoutAddress(text: string): string {
  return /^(?:\w+:\/\/\S*|\S+\.\w+)?#([a-z_][^#\s]*)$/i.exec(text)?.[1] ?? text;
}

/** The label on one short line. */
export function labelOf(union: Union, at: number, side: Side, choice: Labels): string {
  const text = labelAt(union, at, side, choice).lines.join(' ');
  // A long path says the most at its end.
  const telling =
    text.length > LONGEST_LABEL && !/\s/.test(text) ? (/[#/\\]([^#/\\]+)$/.exec(text)?.[1] ?? text) : text;
  return abridge(telling, LONGEST_LABEL);
}

/** An element by its label, or an edge by its nodes' labels. Nothing where that would only repeat the ids. */
export function captionOf(union: Union, at: number, labels: Labels): string | undefined {
  const { side } = union.anyAddressOf(at);
  const ends = union.endsOf(at);
  const names = ends.map(node => labelOf(union, node, side, labels));
  if (ends.every((node, end) => !names[end] || names[end] === union.nodeAt(node, side)!.id)) return undefined;
  return names.join(ends.length > 1 && union.isDirected(at) ? ' → ' : ' – ');
}
