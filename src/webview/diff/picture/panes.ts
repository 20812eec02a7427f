// How the picture's room is shared among its panes.
import { fittingScale } from './camera';
import type { Size } from '../../../picture/geometry';
import type { Sheet } from '../../../picture/sheet';

export type Mode = 'sides' | 'overlay' | 'steps';

/** As picture.css has it. */
export const CAPTION_HEIGHT = 24;
/** Two panes go one above the other where that makes the drawing this much larger. */
const STACKING_GAIN = 1.35;
const MIN_PANE_SIZE = { width: 260, height: 150 };

export function paneSize({ width, height }: Size, count: number, isStacked: boolean): Size {
  return isStacked
    ? { width, height: Math.max(1, height / count - CAPTION_HEIGHT) }
    : { width: width / count, height: Math.max(1, height - CAPTION_HEIGHT) };
}

export function forSides(sheet: Sheet): Sheet {
  return { ...sheet, extent: sheet.extentOfSides ?? sheet.extent };
}

/** How two panes would best lie, and whether the sheet could be read in them. */
export function twoPanes(sheet: Sheet, room: Size): { isStacked: boolean; fit: boolean } {
  const [beside, above] = [false, true].map(isStacked =>
    fittingScale(forSides(sheet), paneSize(room, 2, isStacked)),
  );
  const isStacked = above > STACKING_GAIN * beside;
  const { width, height } = paneSize(room, 2, isStacked);
  const isLegible = (isStacked ? above : beside) >= Math.min(sheet.legibleScale, sheet.largestScale);
  return { isStacked, fit: isLegible && width >= MIN_PANE_SIZE.width && height >= MIN_PANE_SIZE.height };
}
