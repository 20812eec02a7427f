import type { GraphElement } from '../graph/graph';
import { isNumber, valueKey } from '../graph/value';
import type { Prices, Separation } from '../solver/problem';
import type { Term } from './cost-model';
import { minContentDifference } from './fitted/priced';
import type { Classes } from './prepare';

/** Groups the elements of two graphs by the differences that are sure to cost something. */
export function separationOf(
  first: Classes,
  second: Classes,
  terms: Term[],
  classes: Pick<Prices, 'firstClass' | 'secondClass'>,
): Separation {
  const members = [...first.members, ...second.members];
  const names = new Set<string>();
  const numeric = new Set<string>();
  let maxAttributes = 0;
  for (const { attributes } of members) {
    attributes.forEach((value, name) => {
      names.add(name);
      if (isNumber(value)) numeric.add(name);
    });
    maxAttributes = Math.max(maxAttributes, attributes.size);
  }
  const floor = (name: string, minMean: number): number =>
    terms.reduce(
      (sum, term) =>
        sum + Math.max(0, term.floor({ name, minMean, minContent: minContentDifference(members, name) })),
      0,
    );

  // Two numbers can be as close as they like, so some attributes count only where they are not both numbers.
  const tellsNumbersApart = new Map<string, boolean>();
  let least = Infinity;
  for (const name of names) {
    const always = floor(name, 0);
    const unlessNumbers = always || floor(name, 1 / Math.min(names.size, 2 * maxAttributes));
    if (!unlessNumbers) continue;
    tellsNumbersApart.set(name, always > 0);
    least = Math.min(least, unlessNumbers);
  }

  const tellsAllApart = [...names].every(
    name => tellsNumbersApart.get(name) || (tellsNumbersApart.has(name) && !numeric.has(name)),
  );
  if (tellsAllApart) return { firstGroup: classes.firstClass, secondGroup: classes.secondClass, least };

  const groups = new Map<string, number>();
  const groupOf = ({ attributes }: GraphElement): number => {
    const parts: string[] = [];
    attributes.forEach((value, name) => {
      const exact = tellsNumbersApart.get(name);
      if (exact !== undefined)
        parts.push(`${name.length}:${name}${exact || !isNumber(value) ? valueKey(value) : '#'}`);
    });
    const key = parts.sort().join('\n');
    if (!groups.has(key)) groups.set(key, groups.size);
    return groups.get(key)!;
  };
  const [firstGroup, secondGroup] = [first, second].map(({ members, classOf }) => {
    const byClass = members.map(groupOf);
    return classOf.map(own => byClass[own]);
  });
  return { firstGroup, secondGroup, least };
}
