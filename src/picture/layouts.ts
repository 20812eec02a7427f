import type { Layout, LayoutInput } from './boxes/plan';
import type { Point } from './geometry';
import type { Neighbours } from './network/layout';

/** The layouts that take long enough to run off the drawing thread. */
export interface Jobs {
  layered: { input: LayoutInput; output: Layout };
  network: {
    input: { neighbours: Neighbours; places: Map<number, Point>; aspect: number };
    output: Map<number, Point>;
  };
}

export type RunLayout = <Kind extends keyof Jobs>(
  kind: Kind,
  input: Jobs[Kind]['input'],
) => Promise<Jobs[Kind]['output']>;
