import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ViewGraph } from '../../protocol/diff-view';
import { coordinatesOf } from '../../picture/coordinates';
import { boundsOf, type Point } from '../../picture/geometry';
import { completeLayout } from '../../picture/network/layout';

const SIZE = 100;
const MARGIN = 9;
/** Longer names, or more of them, would cover the picture. */
const [MAX_LETTERS, MAX_NAMED] = [2, 30];

/** A graph is `undefined` until it arrives, and `null` if it is too large. */
export function SketchPair({
  first,
  second,
}: Partial<Record<'first' | 'second', ViewGraph | null>>): JSX.Element {
  return useMemo(() => {
    if (!first || !second)
      return (
        <span class="no-sketch muted">{(first === null || second === null) && 'Too large to draw here'}</span>
      );
    const given = coordinatesOf({ first, second }, false);
    const places = [placesOf(first, given?.first), placesOf(second, given?.second)];
    // Where the files place the nodes, one frame for both shows a shift or a difference in size.
    return (
      <>
        {[first, second].map((graph, side) => (
          <Sketch graph={graph} places={places[side]} frame={given ? places.flat() : places[side]} />
        ))}
      </>
    );
  }, [first, second]);
}

function placesOf({ nodes, edges }: ViewGraph, given: (Point | undefined)[] = []): Point[] {
  const neighbours = new Map(nodes.map((_, node) => [node, [] as number[]]));
  for (const { source, target } of edges) {
    if (source === target || neighbours.get(source)!.includes(target)) continue;
    neighbours.get(source)!.push(target);
    neighbours.get(target)!.push(source);
  }
  const places = new Map(given.flatMap((point, node) => (point ? [[node, point] as const] : [])));
  completeLayout(neighbours, places, 1);
  return nodes.map((_, node) => places.get(node)!);
}

function Sketch({
  graph: { nodes, edges },
  places,
  frame,
}: {
  graph: ViewGraph;
  places: Point[];
  frame: Point[];
}): JSX.Element {
  const { left, top, right, bottom } = boundsOf(frame);
  const scale = (SIZE - 2 * MARGIN) / (Math.max(right - left, bottom - top) || 1);
  const points = places.map(({ x, y }) => ({
    x: SIZE / 2 + (x - (left + right) / 2) * scale,
    y: SIZE / 2 + (y - (top + bottom) / 2) * scale,
  }));
  const names = nodes.map(({ caption }) => caption?.lines.join(' '));
  const isNamed = nodes.length <= MAX_NAMED && names.every(name => name && name.length <= MAX_LETTERS);
  return (
    <svg class="sketch" viewBox={`0 0 ${SIZE} ${SIZE}`} aria-hidden="true">
      {edges.map(({ source, target }) => (
        <line x1={points[source].x} y1={points[source].y} x2={points[target].x} y2={points[target].y} />
      ))}
      {points.map(({ x, y }, node) =>
        isNamed ? (
          <text x={x} y={y}>
            {names[node]}
          </text>
        ) : (
          <circle cx={x} cy={y} r={nodes.length > MAX_NAMED ? 1.5 : 3} />
        ),
      )}
    </svg>
  );
}
