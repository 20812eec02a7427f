import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { Status } from '../../../diff/describe';
import { plural } from '../../../graph/wording';
import type { Camera } from './camera';
import type { Point } from '../../../picture/geometry';
import { Legend } from './legend';
import type { PaneView, Sheet } from '../../../picture/sheet';

interface PaneProps extends Omit<PaneView, 'scale'> {
  title: string;
  /** The marks that the pane may have. */
  statuses: Status[];
  sheet: Sheet;
  camera: Camera;
  onSelect(at: number | undefined): void;
  onOpen(at: number): void;
  onFold(group: number): void;
}

const DRAG_THRESHOLD = 4;
const KEY_PAN = 50;
const CLICK_REACH = 10;
export const ZOOM_STEP = 1.3;

export function Pane({
  title,
  statuses,
  sheet,
  camera,
  onSelect,
  onOpen,
  onFold,
  ...view
}: PaneProps): JSX.Element {
  const { size, selected, viewpoint } = view;
  const { scale } = camera;
  const drag = useRef<Point & { camera: Camera; hasMoved: boolean }>();

  const fromMiddle = (event: JSX.TargetedMouseEvent<SVGSVGElement>): Point => {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    return { x: event.clientX - left - size.width / 2, y: event.clientY - top - size.height / 2 };
  };
  const numberAt = ({ target }: Event, name: string): number | undefined => {
    const text = (target as Element).closest(`[${name}]`)?.getAttribute(name);
    return text ? Number(text) : undefined;
  };
  const elementAt = (event: JSX.TargetedMouseEvent<SVGSVGElement>): number | undefined => {
    const { x, y } = fromMiddle(event);
    const point = { x: camera.x + x / scale, y: camera.y + y / scale };
    return numberAt(event, 'data-at') ?? sheet.elementNear?.(point, CLICK_REACH / scale);
  };
  const onClick = (event: JSX.TargetedMouseEvent<SVGSVGElement>): void => {
    if (drag.current?.hasMoved) return;
    const group = numberAt(event, 'data-fold');
    if (group === undefined) onSelect(elementAt(event));
    else if (event.detail < 2) onFold(group);
  };
  const onDblClick = (event: JSX.TargetedMouseEvent<SVGSVGElement>): void => {
    const at = elementAt(event);
    if (at !== undefined && numberAt(event, 'data-fold') === undefined) onOpen(at);
  };
  const onPointerMove = (event: JSX.TargetedPointerEvent<SVGSVGElement>): void => {
    const start = drag.current;
    if (!start || !event.buttons) return;
    const [dx, dy] = [event.clientX - start.x, event.clientY - start.y];
    if (!start.hasMoved && Math.hypot(dx, dy) < DRAG_THRESHOLD) return;
    start.hasMoved = true;
    event.currentTarget.setPointerCapture(event.pointerId);
    start.camera.pan(dx, dy);
  };
  const onWheel = (event: JSX.TargetedWheelEvent<SVGSVGElement>): void => {
    event.preventDefault();
    camera.zoom(Math.exp(-event.deltaY / 400), fromMiddle(event));
  };
  const keys: Record<string, () => void> = {
    ArrowLeft: () => camera.pan(KEY_PAN, 0),
    ArrowRight: () => camera.pan(-KEY_PAN, 0),
    ArrowUp: () => camera.pan(0, KEY_PAN),
    ArrowDown: () => camera.pan(0, -KEY_PAN),
    Enter: () => selected !== undefined && onOpen(selected),
  };

  const zoom = sheet.isScaled ? '' : [scale, size.width, size.height].join();
  const drawing = useMemo(
    () => sheet.draw({ ...view, scale }),
    [sheet.draw, viewpoint, selected, view.fresh, view.highlighted, view.isPlain, zoom],
  );
  const { union } = sheet;
  const graph = viewpoint === 'first' || viewpoint === 'second' ? union.snapshot[viewpoint] : undefined;
  const nodes = graph?.nodes.length ?? union.nodeCount;
  const edges = graph?.edges.length ?? union.operations.length - nodes;
  const shift = `translate(${size.width / 2 - camera.x * scale} ${size.height / 2 - camera.y * scale})`;
  return (
    <figure class="pane">
      <figcaption>
        <span class="title yielding" title={title}>
          {title}
        </span>
        <Legend statuses={statuses} />
      </figcaption>
      <svg
        role="img"
        tabindex={0}
        aria-label={`${title}: ${plural(nodes, 'node')} and ${plural(edges, 'edge')}. The arrow keys pan; the list has every element.`}
        style={{ '--zoom': sheet.isScaled ? Math.min(1, scale).toFixed(2) : 1 }}
        onPointerDown={({ clientX: x, clientY: y }) => (drag.current = { x, y, camera, hasMoved: false })}
        {...{ onPointerMove, onClick, onDblClick, onWheel }}
        onKeyDown={event => {
          if (keys[event.key]) event.preventDefault();
          keys[event.key]?.();
        }}
      >
        <g class="drawing" transform={sheet.isScaled ? `${shift} scale(${scale})` : shift}>
          {drawing}
        </g>
        {!nodes && (
          <text class="caption minor" x="50%" y="50%">
            No nodes
          </text>
        )}
      </svg>
    </figure>
  );
}
