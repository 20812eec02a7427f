import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Camera } from './camera';
import { encloses, overlaps, sizeOf, widened, type Box, type Size } from '../../../picture/geometry';
import type { Sheet } from '../../../picture/sheet';

const MAX_SIZE = { width: 132, height: 84 };
const MIN_MARK_SIZE = 4;

/** The whole sheet in small, with its changes and the part in view. It shows while some is out of sight. */
export function Overview({
  sheet,
  camera,
  selected,
}: {
  sheet: Sheet;
  camera: Camera;
  selected?: Box;
}): JSX.Element | null {
  const { extent, spots } = sheet;
  const whole = sizeOf(extent);
  const scale = Math.min(MAX_SIZE.width / whole.width, MAX_SIZE.height / whole.height, 1);
  const pathOf = (box: Box, minSize = 1): string => {
    const [width, height] = Object.values(sizeOf(box)).map(length => Math.max(minSize, length * scale));
    const [x, y] = [(box.left + box.right) / 2 - extent.left, (box.top + box.bottom) / 2 - extent.top];
    return `M${x * scale - width / 2} ${y * scale - height / 2}h${width}v${height}h${-width}z`;
  };
  const marks = useMemo(
    () =>
      (['unchanged', 'changed', 'deleted', 'inserted'] as const).map(status => {
        const own = spots.filter(spot => spot.status === status);
        return (
          <path
            class={status}
            d={own.map(({ box }) => pathOf(box, status === 'unchanged' ? 1 : MIN_MARK_SIZE)).join('')}
          />
        );
      }),
    [sheet],
  );
  const [width, height] = [whole.width * scale + 8, whole.height * scale + 8];
  // Not chosen again as the user pans, since it would jump about.
  const corners = cornersOf(camera.window, {
    width: (width + 8) / camera.scale,
    height: (height + 8) / camera.scale,
  });
  const order = useMemo(
    () => freestCorners(sheet, corners),
    [
      sheet.layout,
      Math.round(sizeOf(camera.window).width * camera.scale),
      Math.round(sizeOf(camera.window).height * camera.scale),
    ],
  );
  const corner = order.find(name => !selected || !overlaps(selected, corners[name]));
  if (!corner || encloses(widened(camera.window, 2 / camera.scale), extent)) return null;
  const follow = (event: JSX.TargetedPointerEvent<SVGSVGElement>): void => {
    if (!event.buttons) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { left, top } = event.currentTarget.getBoundingClientRect();
    camera.centreOn({
      x: extent.left + (event.clientX - left - 4) / scale,
      y: extent.top + (event.clientY - top - 4) / scale,
    });
  };
  return (
    <svg
      class={`overview ${corner}`}
      aria-hidden="true"
      {...{ width, height }}
      viewBox={`-4 -4 ${width} ${height}`}
      onPointerDown={follow}
      onPointerMove={follow}
    >
      {marks}
      <path class="window" d={pathOf(camera.window)} />
    </svg>
  );
}

function cornersOf({ left, top, right, bottom }: Box, { width, height }: Size): Record<string, Box> {
  return {
    'low west': { left, right: left + width, top: bottom - height, bottom },
    'high west': { left, right: left + width, top, bottom: top + height },
    'high east': { left: right - width, right, top, bottom: top + height },
    'low east': { left: right - width, right, top: bottom - height, bottom },
  };
}

/** The corners of the window, first those in which the overview hides the least, and above all no change. */
function freestCorners({ spots }: Sheet, corners: Record<string, Box>): string[] {
  const hiddenBy = (corner: Box): number =>
    spots.reduce(
      (sum, { box, status }) => sum + (overlaps(box, corner) ? (status === 'unchanged' ? 1 : 10) : 0),
      0,
    );
  return Object.keys(corners).sort((p, q) => hiddenBy(corners[p]) - hiddenBy(corners[q]));
}
