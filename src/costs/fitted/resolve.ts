import type { Graph } from '../../graph/graph';
import { overlaid, withRole, type Fit, type Role, type Roles } from '../../graph/roles';
import { parseCostFile } from '../cost-file';
import { compileCosts, type CostModel } from '../cost-model';
import type { CostSource } from '../cost-source';
import { filtered } from '../exclude';
import { fitGraphs } from '../../meaning/fit';

/** Raise it with each release that prices or pairs some graphs otherwise. It is part of the cache's key. */
export const FITTED_VERSION = 2;

/** What the view adds to a cost file's settings for a fit. */
export interface FitOptions {
  /** An earlier fit, to keep as far as it goes. */
  held?: Fit;
  /** These win over everything. */
  roles?: Roles;
}

/** Whether the costs are `fitted`, or extend it, and have not met their graphs yet. */
export function needsFit({ layers, fit }: CostSource): boolean {
  return !fit && layers.some(({ isFitted }) => isFitted);
}

/** The costs with their fit to these graphs. Any other costs are returned as they are. */
export function fitSource(source: CostSource, graphs: Graph[], { held, roles }: FitOptions = {}): CostSource {
  if (!needsFit(source)) return source;
  const files = source.layers.toReversed().map(({ text }) => parseCostFile(text));
  const filters = files.some(({ ignore, exclude }) => ignore.length || exclude) && compileCosts(source);
  const chosen = overlaid(...files.map(file => file.roles), roles);
  return withKnownFit(
    source,
    fitGraphs(filters ? graphs.map(graph => filtered(graph, filters)) : graphs, chosen, held),
  );
}

/** The costs with a fit that was found earlier, if they need one and there is one. */
export function withKnownFit(source: CostSource, fit: Fit | undefined): CostSource {
  if (!fit || !needsFit(source)) return source;
  const base = source.layers.findIndex(({ isFitted }) => isFitted);
  return { ...source, fit, layers: source.layers.toSpliced(base, 0, { text: termsFor(fit) }) };
}

/** Compiles any costs for these graphs. */
export function compileFor(
  source: CostSource,
  graphs: Graph[],
  values: Record<string, number> = {},
  options?: FitOptions,
): CostModel {
  return compileCosts(fitSource(source, graphs, options), values);
}

/** A layer that keeps those of the preset's node terms that the fit can use, so that every slider does something. */
function termsFor({ roles, reach }: Fit): string {
  const has = (role: Role): boolean => withRole(roles.node, role).length > 0;
  // Without names, two nodes with nothing in common must cost as much as a removal and an addition.
  const substitute = {
    name: 'renameCost * nameDifference(a, b)',
    content: `${has('name') ? '' : '2 * '}changeCost * contentDifference(a, b)`,
    ...(reach && {
      position: `changeCost * ${has('name') ? 'min(1, placeDistance(a, b) / reach)' : 'placeDistance(a, b) / reach'}`,
    }),
  };
  const parameters = reach ? { reach: { value: reach, min: reach / 10, max: 5 * reach } } : {};
  return JSON.stringify({ parameters, node: { substitute } });
}
