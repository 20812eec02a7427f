import type { JSX } from 'preact';
import type { Status } from '../../../diff/describe';
import { GLYPH_RADIUS, type Arrangement } from './arrange';
import type { Point } from './geometry';
import type { SceneElement } from './scene';

/** Strokes in a box from -3 to 3: a font's signs would not sit in the middle. */
const SIGNS: Record<Status, string> = {
  inserted: 'M-3 0H3M0-3V3',
  deleted: 'M-3 0H3',
  changed: 'M-3.2 .8C-2-2.4-.6-.8 0 0S2 2.4 3.2-.8',
  unchanged: '',
};

export function Glyph({ status, at: { x, y } }: { status: Status; at: Point }): JSX.Element {
  return (
    <g class="glyph" transform={`translate(${x} ${y})`}>
      <circle r={GLYPH_RADIUS} />
      <path d={SIGNS[status]} />
    </g>
  );
}

/** Each status has a shape of its own, so that none rests on colour alone. */
export function NodeShape({ status, radius }: { status: Status; radius: number }): JSX.Element {
  const half = (status === 'changed' ? 0.84 : 0.92) * radius;
  if (status === 'unchanged' || status === 'deleted')
    return <circle class="shape" r={status === 'unchanged' ? 0.92 * radius : radius} />;
  return (
    <rect
      class="shape"
      x={-half}
      y={-half}
      width={2 * half}
      height={2 * half}
      rx={radius / 5}
      transform={status === 'changed' ? 'rotate(45)' : undefined}
    />
  );
}

interface DrawingProps {
  arrangement: Arrangement;
  radius: number;
  selected?: number;
  fresh: Set<number>;
}

export function Drawing({
  arrangement: { nodes, edges, captions },
  radius,
  selected,
  fresh,
}: DrawingProps): JSX.Element {
  const classOf = ({ at, status, isFree }: SceneElement): string =>
    [status, isFree && 'free', at === selected && 'selected', fresh.has(at) && 'fresh']
      .filter(Boolean)
      .join(' ');
  return (
    <>
      {nodes.map(
        ({ from, centre }) =>
          from && (
            <path
              class="move"
              d={`M${from.x} ${from.y}L${centre.x} ${centre.y}M${from.x - 2} ${from.y}a2 2 0 1 0 4 0a2 2 0 1 0-4 0`}
            />
          ),
      )}
      {edges.map(edge => (
        <g key={edge.at} class={`edge ${classOf(edge)}`} data-at={edge.at}>
          <title>{edge.tooltip}</title>
          <path class="halo" d={edge.path} />
          <path class="line" d={edge.path} />
          {edge.arrow && <polygon class="arrow" points={edge.arrow} />}
          {edge.hasGlyph && <Glyph status={edge.status} at={edge.middle} />}
        </g>
      ))}
      {nodes.map(node => (
        <g
          key={node.at}
          class={`node ${classOf(node)}`}
          data-at={node.at}
          transform={`translate(${node.centre.x.toFixed(1)} ${node.centre.y.toFixed(1)})`}
        >
          <title>{node.tooltip}</title>
          <circle class="halo" r={1.2 * radius + 3} />
          <NodeShape status={node.status} radius={radius} />
          {node.inner && <text>{node.inner}</text>}
          {node.status !== 'unchanged' && !node.isFree && radius >= 5 && (
            <Glyph
              status={node.status}
              at={node.inner ? { x: 0.85 * radius, y: -0.85 * radius } : { x: 0, y: 0 }}
            />
          )}
        </g>
      ))}
      {captions.map(({ at, x, y, text, note, isEdge }) => (
        <text key={`caption ${at}`} class={`caption ${isEdge ? 'minor' : ''}`} data-at={at} x={x} y={y}>
          <tspan>{text}</tspan>
          {note && <tspan class="minor">{text ? ` ${note}` : note}</tspan>}
        </text>
      ))}
    </>
  );
}
