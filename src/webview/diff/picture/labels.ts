import { describeValue } from '../../../diff/describe';
import { abridge } from '../../../graph/format';
import { STRUCTURE, type ElementKind } from '../../../graph/graph';
import { valueKey, type Value } from '../../../graph/value';
import type { DiffSnapshot, Side } from '../../../protocol/diff-view';
import { SIDES, type Union } from '../union';
import { positionNames } from './coordinates';

/** An attribute's name after a dot, or one of these. */
export const [BY_ID, NO_LABEL] = ['id', 'none'];

export type LabelChoice = Record<ElementKind, string>;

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

/** The attributes that could label an element, and the one that says the most about it. */
export function labelOptions(
  snapshot: Pick<DiffSnapshot, Side>,
  element: ElementKind,
): { names: string[]; best: string } {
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
    if (name === STRUCTURE || positions.includes(name) || share < 0.3 || (!varies && samples.length > 4))
      return 0;
    const rank = TELLING_NAMES.findIndex(pattern => pattern.test(name));
    if (rank >= 0) return share * (20 - rank);
    return element === 'node' &&
      given.every(value => typeof value === 'string' && value.length <= LONGEST_LABEL)
      ? share
      : 0;
  };
  const [best] = [...values].filter(entry => scoreOf(entry) > 0).sort((p, q) => scoreOf(q) - scoreOf(p));
  return {
    names: [...values.keys()].slice(0, 200),
    best: best ? `.${best[0]}` : element === 'node' ? BY_ID : NO_LABEL,
  };
}

export function labelOf(union: Union, at: number, side: Side, choice: LabelChoice): string {
  const { element } = union.operations[at];
  if (choice[element] === NO_LABEL) return '';
  const value = union.attributesOf(at, side).find(([name]) => `.${name}` === choice[element])?.[1];
  const id =
    element === 'node' ? (union.nodeAt(at, side) ?? union.nodeAt(at, union.anyAddressOf(at).side))!.id : '';
  const text = value === undefined ? id : typeof value === 'string' ? value : describeValue(value);
  return abridge(text.replace(/\s+/g, ' '), LONGEST_LABEL);
}
