// Costs that price some attributes at 0 cannot tell equal graphs from graphs that differ only in those.
import { compileCosts, type CostModel } from '../costs/cost-model';
import { presetSource } from '../costs/cost-source';
import type { Profile } from '../meaning/profile';
import { prepareGraph, type Classes, type PreparedGraph } from '../costs/prepare';
import { pricePrepared } from '../costs/price';
import type { Annotator } from '../diff/annotate';
import { writtenIdOf, type Graph, type GraphElement } from '../graph/graph';
import type { Value } from '../graph/value';
import type { Problem } from '../solver/problem';

let unit: CostModel | undefined;

/** A problem whose distance is 0 just if no change at all is needed. Nothing if counting rules that out. */
export function identityProblem(
  before: PreparedGraph,
  after: PreparedGraph,
  annotator: Annotator,
): Problem | undefined {
  const model = (unit ??= compileCosts(presetSource('unit')));
  const [first, second] = [before, after].map(({ graph, profile }, side) =>
    prepareGraph(withSides(profile ? asListed(profile, annotator) : graph, graph, side, annotator), model),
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

/**
 * An undirected edge whose ends are not interchangeable, as when one has an arrowhead, must keep the order of its
 * ends.
 */
function withSides(listed: Graph, graph: Graph, side: number, { declared }: Annotator): Graph {
  const edges = listed.edges.map((edge, at) =>
    !edge.directed && declared.isSided(graph.edges[at], side) ? { ...edge, directed: true } : edge,
  );
  return { ...listed, edges };
}

/** The graph with only those attributes whose changes `fitted` costs would list. */
function asListed(profile: Profile, { tolerance, declared }: Annotator): Graph {
  const { graph, nameKeys, conventions } = profile;
  const listed = <Element extends GraphElement>(element: Element, ownName?: string): Element => {
    const generated = tolerance!.generated['source' in element ? 'edge' : 'node'];
    const attributes = new Map<string, Value>(ownName ? [['(name)', ownName]] : []);
    element.attributes.forEach((value, name) => {
      if (generated.includes(name) || (ownName !== undefined && name === conventions.idAttribute)) return;
      if (declared.areAlike({ name, from: value, to: null })) return;
      // Two formats write one value, and a node's name, in their own ways. The path that is found is checked again.
      const isName = profile.roleOn(element, name) === 'name';
      const key = declared.isOneFormat ? value : isName ? undefined : profile.keyOf(element, name, value);
      if (key !== undefined) attributes.set(name, key);
    });
    return { ...element, attributes };
  };
  return {
    ...graph,
    nodes: graph.nodes.map((node, at) =>
      listed(node, nameKeys[at] || (declared.isOneFormat && profile.drawsId(node) ? writtenIdOf(node) : '')),
    ),
    edges: graph.edges.map(edge => listed(edge)),
  };
}
