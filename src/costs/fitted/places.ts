import type { Attributes } from '../../graph/graph';
import { asText } from '../expression/operands';

const NUMBER = /-?\d*\.?\d+(e[-+]?\d+)?/gi;

/** The numbers in these attributes, one after the other. A value may hold several, as DOT's `pos` does. */
export function placeOf(attributes: Attributes, names: string[]): number[] {
  return names.flatMap(name => {
    const value = attributes.get(name) ?? '';
    const numbers = typeof value === 'number' ? [value] : (asText(value).match(NUMBER) ?? []).map(Number);
    return numbers.filter(Number.isFinite);
  });
}
