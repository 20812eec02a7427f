import type { ViewGraph } from '../protocol/diff-view';
import type { PairGraphs } from './tasks/pair-tasks';

export type Views = [first: ViewGraph, second: ViewGraph];

/** The two graphs as the view draws them. They are parsed anew on each call. */
export function viewsOf({ viewTexts }: PairGraphs): Views {
  return viewTexts.map(text => JSON.parse(text) as ViewGraph) as Views;
}
