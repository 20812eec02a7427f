// Which of the two graphs. Inside, a side is its index in a pair; messages and stored state spell it out.

export const FIRST = 0;

/** One of something for each graph. */
export type Sides<Item> = [first: Item, second: Item];

export const SIDES = ['first', 'second'] as const;

export type Side = (typeof SIDES)[number];

export function indexOfSide(side: Side): number {
  return SIDES.indexOf(side);
}

export function bySide<Item>(itemOf: (side: Side) => Item): Record<Side, Item> {
  return { first: itemOf('first'), second: itemOf('second') };
}
