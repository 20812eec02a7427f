// Reading the attributes of a node, an edge or a graph, as the view has them.
import type { Value } from '../../../graph/value';

export interface Described {
  attributes?: [name: string, value: Value][];
}

/** The first attribute with this name, or with a name that the pattern finds. */
export function valueOf({ attributes = [] }: Described, name: string | RegExp): Value | undefined {
  return attributes.find(([each]) => (typeof name === 'string' ? each === name : name.test(each)))?.[1];
}

export function textOf(owner: Described, name: string | RegExp): string {
  const value = valueOf(owner, name);
  return value === undefined || typeof value === 'object' ? '' : String(value);
}

/** The numbers that a value holds or spells, with NaN for what is none. */
export function numbersIn(value: Value | undefined): number[] {
  if (value === undefined) return [];
  if (typeof value === 'string')
    return value
      .trim()
      .split(/[\s,]+/)
      .map(parseFloat);
  if (typeof value === 'object' && value.kind !== 'number') return value.items.flatMap(numbersIn);
  return [typeof value === 'number' ? value : NaN];
}

export function numberOf(owner: Described, name: string | RegExp): number | undefined {
  const [number] = numbersIn(valueOf(owner, name));
  return Number.isFinite(number) ? number : undefined;
}
