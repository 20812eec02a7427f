// A file's own colours and line styles. The style sheet subdues them, so that the changes still stand out.
import type { Side } from '../graph/side';
import type { Union } from './union';

export interface Painted {
  classes: string[];
  style?: Record<string, string | undefined>;
  /** The two sides differ in it. That takes a sign, since no change is shown by colour alone. */
  differs: boolean;
}

export const UNPAINTED: Painted = { classes: [], differs: false };

export function paintAt(union: Union, at: number, side: Side): Painted {
  const [paint, other] = [side, side === 'first' ? ('second' as const) : ('first' as const)].map(
    each => union.elementAt(at, each).paint,
  );
  const differs = JSON.stringify(paint) !== JSON.stringify(other);
  if (!paint) return { classes: [], differs };
  const { fill, stroke, dash, isBold } = paint;
  return {
    classes: [fill && 'own-fill', stroke && 'own-stroke', dash, isBold && 'bold'].flatMap(name => name || []),
    style: { '--fill': fill, '--stroke': stroke },
    differs,
  };
}
