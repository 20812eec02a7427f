// The picture as the view opens it, made where there is no browser to measure text.
import { GroupTree } from '../../diff/group-tree';
import { SIDES } from '../../graph/side';
import type { DiffSnapshot } from '../../protocol/diff-view';
import { everything, folded } from '../folding';
import { layOut } from '../lay-out';
import { rollUp } from '../roll-up';
import { rollsUp, foldingLimitsOf, STYLES, suitabilityOf } from '../styles';
import { Union } from '../union';
import { foldingRemark, svgFile } from './svg-file';

/** These three have the same widths, and nearly every system has one of them. */
const FONT_FAMILY = 'Arial, Helvetica, "Liberation Sans", sans-serif';

/** Letters by their rough width in those fonts, in ems. The first that fits counts. */
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ijl'|]/, 0.23],
  [/[ ftI!,./:;[\\\]]/, 0.28],
  [/[r()"*`{}-]/, 0.34],
  [/[cksvxyzJ]/, 0.5],
  [/[mM]/, 0.84],
  [/[W@%→⇒\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/u, 1],
  [/[w\p{Lu}]/u, 0.71],
];
const USUAL_WIDTH = 0.56;
const BOLD_FACTOR = 1.08;
/** Leaves room for DejaVu Sans, which a bare Linux has in their place. */
const SLACK = 1.1;

function rulerFor(font: string): (text: string) => number {
  const size =
    SLACK * Number(/([\d.]+)px/.exec(font)?.[1]) * (/^([6-9]00|bold)/.test(font) ? BOLD_FACTOR : 1);
  return text =>
    size *
    [...text].reduce(
      (sum, letter) => sum + (WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? USUAL_WIDTH),
      0,
    );
}

export async function defaultSvgFile(snapshot: DiffSnapshot, css: string): Promise<string> {
  const whole = new Union(snapshot);
  const tree = rollsUp(whole) ? new GroupTree(snapshot.comparison.hierarchy!, whole.operations) : undefined;
  const union = tree ? rollUp(whole, tree, tree.root).union : whole;
  const { best, offered, hasCoordinates } = suitabilityOf(union, {});
  const style = tree && offered.includes('drawn') ? 'drawn' : best;
  const limits = foldingLimitsOf(union, style, hasCoordinates);
  const shown = limits.isLarge ? folded(union, limits) : everything(union);
  const sheet = await STYLES[style].start()({
    tools: { rulerFor, runLayout: layOut },
    union,
    shown,
    foldedGroups: new Set(),
    labels: {},
    aspect: 1,
    isFlipped: false,
    isMap: limits.isMap,
    showsWholeText: false,
  });
  const { first, second } = snapshot;
  const isOverlaid = !!tree || limits.isLarge || !first.nodes.length || !second.nodes.length;
  const panes = isOverlaid
    ? [{ viewpoint: 'overlay' as const, title: `${first.title} → ${second.title}` }]
    : SIDES.map(side => ({ viewpoint: side, title: snapshot[side].title }));
  const framed = isOverlaid ? sheet : { ...sheet, extent: sheet.extentOfSides ?? sheet.extent };
  const remark = tree
    ? 'The graph is drawn by its groups: + came, − went, ± changed.'
    : foldingRemark(sheet, shown);
  return svgFile({ sheet: framed, panes, remark }, snapshot, {
    css,
    rulerFor,
    fontFamily: FONT_FAMILY,
  });
}
