import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { Size } from '../../shared/use-size';
import { arrange } from './arrange';
import type { Camera } from './camera';
import { Drawing } from './drawing';
import type { Point } from './geometry';
import type { Scene } from './scene';

interface PaneProps {
  title: string;
  scene: Scene;
  size: Size;
  camera: Camera;
  selected?: number;
  fresh: Set<number>;
  onSelect(at: number | undefined): void;
  onOpen(at: number): void;
}

const DRAG_THRESHOLD = 4;
const KEY_PAN = 50;
export const ZOOM_STEP = 1.3;

export function Pane({
  title,
  scene,
  size,
  camera,
  selected,
  fresh,
  onSelect,
  onOpen,
}: PaneProps): JSX.Element {
  const { scale, radius, frame } = camera;
  const arrangement = useMemo(
    () => arrange(scene, scale, radius, frame),
    [scene, scale, radius, ...Object.values(frame)],
  );
  const drawing = useMemo(
    () => <Drawing arrangement={arrangement} radius={radius} selected={selected} fresh={fresh} />,
    [arrangement, selected, fresh],
  );
  const drag = useRef<Point & { camera: Camera; hasMoved: boolean }>();

  const elementAt = ({ target }: Event): number | undefined => {
    const at = (target as Element).closest('[data-at]')?.getAttribute('data-at');
    return at ? Number(at) : undefined;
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
    // Where the page itself scrolls, the wheel is the page's unless Ctrl is held.
    if (!event.ctrlKey && document.documentElement.scrollHeight > innerHeight + 1) return;
    event.preventDefault();
    const { left, top } = event.currentTarget.getBoundingClientRect();
    camera.zoom(Math.exp(-event.deltaY / 400), {
      x: event.clientX - left - size.width / 2,
      y: event.clientY - top - size.height / 2,
    });
  };
  const keys: Record<string, () => void> = {
    ArrowLeft: () => camera.pan(KEY_PAN, 0),
    ArrowRight: () => camera.pan(-KEY_PAN, 0),
    ArrowUp: () => camera.pan(0, KEY_PAN),
    ArrowDown: () => camera.pan(0, -KEY_PAN),
    Enter: () => selected !== undefined && onOpen(selected),
  };

  return (
    <figure class="pane">
      <figcaption title={title}>{title}</figcaption>
      <svg
        role="img"
        tabindex={0}
        aria-label={`${title}: ${scene.nodes.size} nodes and ${scene.edges.length} edges. The arrow keys pan; the list has every element.`}
        onPointerDown={({ clientX: x, clientY: y }) => (drag.current = { x, y, camera, hasMoved: false })}
        onPointerMove={onPointerMove}
        onClick={event => drag.current?.hasMoved || onSelect(elementAt(event))}
        onDblClick={event => elementAt(event) !== undefined && onOpen(elementAt(event)!)}
        onWheel={onWheel}
        onKeyDown={event => {
          if (keys[event.key]) event.preventDefault();
          keys[event.key]?.();
        }}
      >
        <g
          class="drawing"
          transform={`translate(${size.width / 2 - camera.x * scale} ${size.height / 2 - camera.y * scale})`}
        >
          {drawing}
        </g>
        {!scene.nodes.size && (
          <text class="caption minor" x="50%" y="50%">
            No nodes
          </text>
        )}
      </svg>
    </figure>
  );
}
