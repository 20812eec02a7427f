import { withKnownFit } from '../../costs/fitted/resolve';
import { PRESETS } from '../../costs/presets';
import type { DiffControls } from '../../protocol/diff-view';
import type { ComparisonRequest } from '../../protocol/server';
import type { CompareInput } from '../../runtime/tasks/pair-tasks';
import { parametersOf } from '../costs';
import { Change, changeBetween } from './change';
import type { Result } from './result';

export function controlsOf(request: ComparisonRequest, input?: CompareInput, result?: Result): DiffControls {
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
  if (input && changeBetween(result?.input, input) <= Change.Search)
    controls.unconstrained = result!.unconstrained;
  return controls;
}
