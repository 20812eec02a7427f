import { withKnownFit } from '../../costs/fitted/resolve';
import { PRESETS } from '../../costs/presets';
import type { DiffControls } from '../../protocol/diff-view';
import type { ComparisonRequest } from '../../protocol/server';
import type { CompareInput } from '../../runtime/tasks/pair-tasks';
import { parametersOf } from '../costs';
import { sameDistance } from './inputs';
import type { Result } from './result';

/** The last distance that was found without pins. */
export interface Unconstrained {
  input: CompareInput;
  distance: number;
  optimal: boolean;
}

export function controlsOf(
  request: ComparisonRequest,
  input?: CompareInput,
  result?: Result,
  unconstrained?: Unconstrained,
): DiffControls {
  const graphs = result?.graphs;
  const controls: DiffControls = {
    costs: input?.costs.source.name ?? '',
    presets: [...PRESETS.keys()],
    suggestedPresets: graphs?.suggestedPresets ?? [],
    parameters: input
      ? parametersOf(withKnownFit(input.costs.source, result?.comparison.fit), input.costs.values)
      : [],
    method: input?.settings.method ?? request.method ?? 'auto',
    constraints: request.constraints ?? [],
    ignoreDirection: graphs?.directionsDiffer ? !!request.ignoreDirection : undefined,
  };
  if (input && unconstrained && sameDistance(unconstrained.input, input))
    controls.unconstrained = { distance: unconstrained.distance, optimal: unconstrained.optimal };
  return controls;
}
