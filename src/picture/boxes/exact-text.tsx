// The text of a box whose author has said where it goes.
import type { JSX } from 'preact';
import { centreOf, overlaps, sizeOf, widened, written, type Box, type Size } from '../geometry';
import type { TextSetting } from './plan';
import { Rows, type SeenRow } from './rows';
import { GUTTER, heightOf, type Text } from './text';

/** A letter of an icon's name is about this wide, for its height. */
const LETTER_WIDTH = 0.56;
const ICON_FONT = 11;
const MIN_SHRINK = 0.55;

interface Props {
  rows: SeenRow[];
  text: Text;
  setting: TextSetting;
  size: Size;
  /** The name of the picture that the box stands for. */
  icon?: string;
  /** The lines of its label on either side, without the rows under them. */
  titles: string[];
}

export function ExactText({ rows, text, setting, size, icon, titles }: Props): JSX.Element {
  const { text: frame, header, rotation = 0 } = setting.exact!;
  // Old and new lines together shrink to the room that either had alone.
  const lasting = heightOf(rows.filter(({ mark, kind }) => mark !== 'deleted' && kind !== 'note'));
  const share = Math.max(lasting, size.height / setting.scale) / (heightOf(rows) || 1);
  const scale = setting.scale * Math.max(MIN_SHRINK, Math.min(1, share));
  const own = {
    left: -size.width / 2,
    top: -size.height / 2,
    right: size.width / 2,
    bottom: size.height / 2,
  };
  const place = (some: SeenRow[], box: Box, align: typeof frame.align, isUpright = false): JSX.Element => {
    const room = sizeOf(box);
    const [width, height] = (isUpright ? [room.height, room.width] : [room.width, room.height]).map(
      each => each / scale,
    );
    const widest = Math.max(...text.rows.map(row => row.width));
    // A listing has room for its signs at the left alone. Where the file centres it, it needs as much at the right.
    const gutter = text.isListing && align.x >= 0 && some.some(({ mark }) => mark) ? GUTTER : 0;
    const ownWidth = text.width - widest + gutter + Math.max(...some.map(row => row.width));
    const left = (align.x * (width - ownWidth)) / 2 - ownWidth / 2;
    const top = (align.y * (height - heightOf(some))) / 2 - heightOf(some) / 2;
    return (
      <g
        transform={`translate(${written(centreOf(box))}) scale(${scale.toFixed(2)})${isUpright ? ' rotate(-90)' : ''}`}
      >
        <Rows rows={some} text={{ ...text, width: ownWidth, isListing: align.x < 0 }} left={left} top={top} />
      </g>
    );
  };
  // The rows of a table share the room under its title bar, so that edges meet about the right one.
  const body =
    header && text.isListing && !frame.isUpright
      ? rows.filter(row => !titles.some(line => line.includes(row.text)))
      : [];
  const step = Math.max(heightOf(body) * scale, own.bottom - (header?.bottom ?? 0)) / body.length;
  const title = rows.filter(row => !body.includes(row));
  const hasRoomForIcon = !rows.length || !overlaps(frame.box, widened(own, -3)) || frame.align.y !== 0;
  return (
    <g transform={rotation ? `rotate(${rotation})` : undefined}>
      {icon && hasRoomForIcon && <IconName name={icon} size={size} />}
      {title.length > 0 && place(title, frame.box, frame.align, frame.isUpright)}
      {body.map((row, at) => {
        const top = header!.bottom + at * step;
        return place([row], { ...own, left: own.left + 4, top, bottom: top + step }, { x: -1, y: 0 });
      })}
    </g>
  );
}

/** A word a line, as large as fits. */
function IconName({ name, size }: { name: string; size: Size }): JSX.Element {
  const words = name.split(' ').slice(0, 4);
  const longest = Math.max(...words.map(({ length }) => length));
  const scale = Math.min(
    1,
    (size.width - 4) / (longest * LETTER_WIDTH * ICON_FONT),
    (size.height - 2) / (words.length * ICON_FONT),
  );
  return (
    <g class="icon-name minor" transform={`scale(${Math.max(0.2, scale).toFixed(2)})`}>
      {words.map((word, at) => (
        <text y={(at - (words.length - 1) / 2) * ICON_FONT}>{word}</text>
      ))}
    </g>
  );
}
