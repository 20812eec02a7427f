import type { JSX } from 'preact';
import type { Status } from '../../diff/describe';
import { drawArrowheads } from '../arrowheads';
import { Glyph } from '../glyph';
import type { Arrangement } from './arrange';
import type { SceneElement } from './scene';

/** Each status has a shape of its own, so that none rests on colour alone. */
function NodeShape({ status, radius }: { status: Status; radius: number }): JSX.Element {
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
  highlighted?: Set<number>;
  fresh: Set<number>;
  isPlain?: boolean;
}

export function Drawing({
  arrangement: { nodes, edges, captions },
  radius,
  selected,
  highlighted,
  fresh,
  isPlain,
}: DrawingProps): JSX.Element {
  const classOf = ({ at, status, isFree, paint }: SceneElement): string =>
    [
      status,
      isFree && 'free',
      at === selected ? 'selected' : highlighted?.has(at) && 'highlighted',
      fresh.has(at) && 'fresh',
      ...(isPlain ? [] : paint.classes),
    ]
      .filter(Boolean)
      .join(' ');
  const isRepainted = ({ status, paint }: SceneElement): boolean =>
    !isPlain && paint.differs && status === 'unchanged' && radius >= 5;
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
        <g key={edge.at} class={`edge ${classOf(edge)}`} data-at={edge.at} style={edge.paint.style}>
          <title>{edge.tooltip}</title>
          <path class="halo" d={edge.path} />
          <path class={edge.order > 1 ? 'line multiple' : 'line'} d={edge.path} />
          {edge.partial && <path class="line partial" d={edge.partial} />}
          {drawArrowheads(edge.arrowheads)}
          {isRepainted(edge) && <Glyph status="changed" isFaint at={edge.middle} />}
          {edge.hasGlyph && <Glyph status={edge.status} at={edge.middle} />}
        </g>
      ))}
      {nodes.map(node => (
        <g
          key={node.at}
          class={`node ${classOf(node)}`}
          data-at={node.at}
          style={node.paint.style}
          transform={`translate(${node.centre.x.toFixed(1)} ${node.centre.y.toFixed(1)})`}
        >
          <title>{node.tooltip}</title>
          <circle class="halo" r={1.2 * radius + 3} />
          <NodeShape status={node.status} radius={radius} />
          {isRepainted(node) && <Glyph status="changed" isFaint at={{ x: radius, y: -radius }} />}
          {node.inner && <text>{node.inner}</text>}
          {node.status !== 'unchanged' && !node.isFree && radius >= 5 && (
            <Glyph
              status={node.status}
              at={node.inner ? { x: 0.5 * radius + 5, y: -0.5 * radius - 5 } : { x: 0, y: 0 }}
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
