import { useMemo } from 'preact/hooks';
import { describeValue } from '../../../diff/describe';
import { abridge } from '../../../graph/format';
import type { ElementKind } from '../../../graph/graph';
import { STRUCTURE } from '../../../graph/structure';
import { valueKey, type Value } from '../../../graph/value';
import type { DiffSnapshot, Side } from '../../../protocol/diff-view';
import { useRemembered } from '../../shared/host';
import { SIDES, type Union } from '../union';
import { positionNames } from './coordinates';

/** An attribute's name after a dot, or one of these. */
export const [BY_ID, NO_LABEL] = ['id', 'none'];

export interface Labels extends Record<ElementKind, string> {
  /** Until the user picks one, an edge attribute that is no name shows on changed edges and loops only. */
  showsAllEdges: boolean;
  /** For elements that lack the attribute, until the user picks one. */
  fallbacks: Record<ElementKind, string[]>;
  names: Record<ElementKind, string[]>;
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
const MOST_SAMPLES = 500;
const LONGEST_LABEL = 22;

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
      choose: (element, choice) => setChosen({ ...chosen, [element]: choice }),
    };
  }, [snapshot.first, snapshot.second, chosen]);
}

/** The attributes that could label an element, and those that say the most about it, in order. */
function labelOptions(
  snapshot: Pick<DiffSnapshot, Side>,
  element: ElementKind,
): { names: string[]; best: string[] } {
  const samples = SIDES.flatMap(side => {
    const all = snapshot[side][element === 'node' ? 'nodes' : 'edges'];
    return all.filter((_, at) => at % Math.ceil(all.length / MOST_SAMPLES) === 0);
  });
  const values = new Map<string, Value[]>();
  for (const [name, value] of samples.flatMap(({ attributes }) => attributes))
    if (!values.get(name)?.push(value)) values.set(name, [value]);

  const positions = element === 'node' ? positionNames(snapshot.first) : [];
  const scoreOf = ([name, given]: [string, Value[]]): number => {
    const share = given.filter(value => value !== '').length / samples.length;
    const varies = new Set(given.map(valueKey)).size > 1;
    if (name === STRUCTURE || positions.includes(name) || share < 0.1 || (!varies && samples.length > 4))
      return 0;
    const rank = TELLING_NAMES.findIndex(pattern => pattern.test(name));
    if (rank >= 0) return 20 - rank + share;
    return given.every(
      value => typeof value === 'string' && value.length <= LONGEST_LABEL && /\p{L}/u.test(value),
    )
      ? share
      : 0;
  };
  const ranked = [...values]
    .filter(entry => scoreOf(entry) > 0)
    .sort((p, q) => scoreOf(q) - scoreOf(p))
    .map(([name]) => `.${name}`);
  // In a detailed drawing ids are clutter.
  const hasIds = element === 'node' && !(positions.length && samples.length > 60);
  return {
    names: [...values.keys()].slice(0, 200),
    best: [...ranked, hasIds ? BY_ID : NO_LABEL],
  };
}

export function labelOf(union: Union, at: number, side: Side, choice: Labels): string {
  const { element } = union.operations[at];
  if (choice[element] === NO_LABEL) return '';
  const attributes = new Map(union.attributesOf(at, side).map(([name, given]) => [`.${name}`, given]));
  const value = [choice[element], ...choice.fallbacks[element]]
    .map(name => attributes.get(name))
    .find(given => given !== undefined);
  const id =
    element === 'node' ? (union.nodeAt(at, side) ?? union.nodeAt(at, union.anyAddressOf(at).side))!.id : '';
  const text = value === undefined ? id : typeof value === 'string' ? value : describeValue(value);
  // A long link or path says the most at its end.
  const telling =
    text.length > LONGEST_LABEL && !/\s/.test(text) ? (/[#/\\]([^#/\\]+)$/.exec(text)?.[1] ?? text) : text;
  return abridge(telling.replace(/\s+/g, ' '), LONGEST_LABEL);
}

/** An element by its label, or an edge by its nodes' labels. Nothing where that would only repeat the ids. */
export function captionOf(union: Union, at: number, labels: Labels): string | undefined {
  const { side } = union.anyAddressOf(at);
  const ends = union.endsOf(at);
  const names = ends.map(node => labelOf(union, node, side, labels));
  if (ends.every((node, end) => !names[end] || names[end] === union.nodeAt(node, side)!.id)) return undefined;
  return names.join(ends.length > 1 && union.isDirected(at) ? ' → ' : ' – ');
}
