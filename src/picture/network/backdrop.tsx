import type { JSX } from 'preact';
import type { Status } from '../../diff/describe';
import { written } from '../geometry';
import { looksFrom, type Viewpoint } from '../viewpoint';
import type { Network } from './scene';

export type Paths = [status: string, lines: string, dots: string][];

/** The thousands of nodes and edges of a map that are not drawn one by one, as a few paths. */
export function backdropOf(network: Network, viewpoint: Viewpoint): Paths {
  const { union, shown, places } = network;
  const lookOf = looksFrom(union, viewpoint);
  const parts: Record<Status, { lines: string[]; dots: string[] }> = {
    unchanged: { lines: [], dots: [] },
    changed: { lines: [], dots: [] },
    deleted: { lines: [], dots: [] },
    inserted: { lines: [], dots: [] },
  };
  for (const at of union.operations.keys()) {
    const look = shown.nodes.has(at) || shown.edges.has(at) ? undefined : lookOf(at);
    if (!look) continue;
    const ends = union.endsOf(at).map(node => places[look.side].get(node)!);
    if (ends.length > 1) parts[look.status].lines.push(`M${written(...ends)}`);
    else parts[look.status].dots.push(`M${written(...ends)}h0`);
  }
  return Object.entries(parts).map(([status, { lines, dots }]) => [status, lines.join(''), dots.join('')]);
}

export function Backdrop({
  paths,
  scale,
  radius,
}: {
  paths: Paths;
  scale: number;
  radius: number;
}): JSX.Element {
  return (
    <g class="backdrop" transform={`scale(${scale})`}>
      {paths.map(([status, lines, dots]) => (
        <g class={status}>
          {lines && (
            <path
              d={lines}
              stroke-dasharray={status === 'deleted' ? `${2 / scale} ${3 / scale}` : undefined}
              stroke-width={(status === 'unchanged' ? 0.8 : 1.6) / scale}
            />
          )}
          {dots && (
            <path d={dots} stroke-width={(status === 'unchanged' ? 0.8 * radius : 1.5 * radius) / scale} />
          )}
        </g>
      ))}
    </g>
  );
}
