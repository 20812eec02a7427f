import { layOutInLayers } from './boxes/layered';
import type { Jobs, RunLayout } from './layouts';
import { completeLayout } from './network/layout';

const LAYOUTS: { [Kind in keyof Jobs]: (input: Jobs[Kind]['input']) => Promise<Jobs[Kind]['output']> } = {
  layered: layOutInLayers,
  async network({ neighbours, places, aspect }) {
    completeLayout(neighbours, places, aspect);
    return places;
  },
};

/** Lays out on this thread. */
export const layOut: RunLayout = (kind, input) => LAYOUTS[kind](input);
