import type { Layout, Plan } from '../boxes/plan';
import type { Point } from '../geometry';
import type { Neighbours } from '../network/layout';

/** The layouts that run off the drawing thread. */
export interface Jobs {
  layered: { input: Plan; output: Layout };
  network: {
    input: { neighbours: Neighbours; places: Map<number, Point>; aspect: number };
    output: Map<number, Point>;
  };
}

export type JobRequest = {
  [Kind in keyof Jobs]: { id: number; kind: Kind; input: Jobs[Kind]['input'] };
}[keyof Jobs];

export type JobReply = { id: number; output: unknown } | { id: number; error: string };
