import { memoised } from '../../graph/collections';
import { SIDES } from '../../graph/side';
import type { Side } from '../../protocol/diff-view';
import { along, boundsOf, boxAround, centreOf, hullOf, sizeOf, type Box } from '../geometry';
import type { Sheet, Style } from '../sheet';
import { markOf, type Viewpoint } from '../viewpoint';
import { boxPainter } from './drawing';
import { markOfBlock, type Figure } from './figure';
import { nestingOf } from './nesting';
import type { Layout } from './plan';

/** `origin` is the same for as long as boxes keep their places. */
export function sheetOfBoxes(
  style: Style,
  figure: Figure,
  layoutFor: (viewpoint: Viewpoint) => Layout,
  origin: object,
  isUntidy: boolean,
): Sheet {
  const { union, blocks, links } = figure;
  const overlay = layoutFor('overlay');
  const painterOf = memoised((layout: Layout) => boxPainter(figure, layout));

  /** The ground that a side covers, or both. */
  function covered(side?: Side): Box[] {
    const { boxes, routes, settings = [] } = layoutFor(side ?? 'overlay');
    const isThere = (at: number): boolean => !side || !!union.addressOf(at, side);
    return [
      ...boxes.filter((_, at) => !side || blocks[at].sides.includes(side)),
      // A label may stand beside its box.
      ...settings.flatMap((setting, at) => {
        if (!setting?.exact || !blocks[at].text.rows.length || (side && !blocks[at].sides.includes(side)))
          return [];
        const [own, frame] = [centreOf(boxes[at]), setting.exact.text];
        const { x, y } = centreOf(frame.box);
        const isCentred = !frame.align.x && !frame.isUpright;
        const width = isCentred ? blocks[at].text.width * setting.scale : sizeOf(frame.box).width;
        return boxAround({ x: own.x + x, y: own.y + y }, width, sizeOf(frame.box).height);
      }),
      ...routes.flatMap(({ points, label, labels }, at) =>
        isThere(links[at].at) && !SIDES.every(each => links[at].isHidden[each])
          ? [
              boundsOf(points),
              ...(labels?.map(({ centre }) => centre) ?? (label ? [label] : [])).map(centre =>
                boxAround(centre, links[at].label!.width, links[at].label!.height),
              ),
            ]
          : [],
      ),
    ];
  }

  /** What has no box or line of its own, such as a plain subgraph or a membership, is where its nodes are. */
  function boxesOf(at: number): Box[] {
    const { containments } = nestingOf(union);
    const ends = containments.has(at) ? union.endsOf(at).slice(1) : union.endsOf(at);
    const own = ends.flatMap(figure.blocksOf).map(block => overlay.boxes[block]);
    if (own.length) return own;
    const members = ends.flatMap(node =>
      union.incident[node].filter(edge => containments.has(edge) && union.endsOf(edge)[0] === node),
    );
    return members.flatMap(edge => figure.blocksOf(union.endsOf(edge)[1])).map(block => overlay.boxes[block]);
  }

  return {
    style,
    union,
    layout: origin,
    extent: hullOf(covered()),
    extentOfSides: hullOf(SIDES.flatMap(covered)),
    margin: { width: 10, height: 10 },
    legibleScale: 0.75,
    largestScale: 1.25,
    minOpeningScale: 0.45,
    isScaled: true,
    spots: [
      ...blocks.flatMap((block, at) => {
        const status = markOfBlock(block, markOf(union, block.at));
        const box = overlay.boxes[at];
        if (SIDES.every(side => block.isHidden[side]) || (block.isGroup && status === 'unchanged')) return [];
        return {
          status,
          box: block.isGroup
            ? { ...box, right: box.left + block.width, bottom: box.top + block.height }
            : box,
        };
      }),
      ...links.flatMap(({ at }, index) => {
        const status = markOf(union, at);
        return status === 'unchanged'
          ? []
          : {
              status,
              span: hullOf(boxesOf(at)),
              box: boxAround(along(overlay.routes[index].points, 0.5), 16),
            };
      }),
    ],
    isUntidy,
    boundsOf: at => (boxesOf(at).length ? hullOf(boxesOf(at)) : undefined),
    draw: view => painterOf(layoutFor(view.viewpoint))(view),
  };
}
