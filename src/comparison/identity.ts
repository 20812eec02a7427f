// Costs that price some attributes at 0 cannot tell equal graphs from graphs that differ only in those.
import { compileCosts, type CostModel } from '../costs/cost-model';
import { presetSource } from '../costs/cost-source';
import type { Profile } from '../costs/fitted/profile';
import { prepareGraph, type Classes, type PreparedGraph } from '../costs/prepare';
import { pricePrepared } from '../costs/price';
import type { Graph, GraphElement } from '../graph/graph';
import type { Value } from '../graph/value';
import type { Problem } from '../solver/problem';

let unit: CostModel | undefined;

/** A problem whose distance is 0 just if no change at all is needed. Nothing if counting rules that out. */
export function identityProblem(...sides: [PreparedGraph, PreparedGraph]): Problem | undefined {
  const model = (unit ??= compileCosts(presetSource('unit')));
  const [first, second] = sides.map(({ graph, profile }) =>
    prepareGraph(profile ? denoised(profile) : graph, model),
  );
  const mayBeEqual =
    sameCounts(first.nodes.classes, second.nodes.classes) &&
    sameCounts(first.edges.classes, second.edges.classes);
  return mayBeEqual ? pricePrepared(first, second, model) : undefined;
}

function sameCounts(first: Classes, second: Classes): boolean {
  const surplus = new Map<string, number>();
  for (const [{ classOf, keys }, sign] of [
    [first, 1],
    [second, -1],
  ] as const) {
    for (const own of classOf) surplus.set(keys[own], (surplus.get(keys[own]) ?? 0) + sign);
  }
  return [...surplus.values()].every(count => count === 0);
}

/** The graph with only what can count as a change under `fitted` costs. */
function denoised(profile: Profile): Graph {
  const { graph, titles } = profile;
  const cleaned = <Element extends GraphElement>(element: Element, title?: string): Element => {
    const attributes = new Map<string, Value>(title ? [['(name)', title]] : []);
    element.attributes.forEach((value, name) => {
      const clean =
        profile.roleOn(element, name) === 'name' ? undefined : profile.withoutNoise(element, name, value);
      if (clean !== undefined) attributes.set(name, clean);
    });
    return { ...element, attributes };
  };
  return {
    ...graph,
    nodes: graph.nodes.map((node, at) => cleaned(node, titles[at])),
    edges: graph.edges.map(edge => cleaned(edge)),
  };
}
