// Carries over what their file has besides its graph, such as comments, or notes that it was dropped.
import { readerFor } from '../edit/apply';
import { groupedBy } from '../graph/collections';
import { commentsIn, type Comment } from './comments';
import { Document } from '../formats/writing/document';
import { Part } from '../formats/writing/part';
import { indexByDonor, Unwritable, type Plan, type Source, type Written } from '../formats/writing/plan';
import { isEditable, syntaxOf } from '../edit/syntaxes';
import { attributesEqual } from '../graph/attributes';
import { abridge } from '../graph/wording';
import type { Graph, GraphElement } from '../graph/graph';
import { isContainment } from '../graph/structure';
import { hunksBetween, type Hunk } from './sequences';
import type { Version } from './alignment';

const MAX_QUOTE_LENGTH = 200;

interface Extras {
  file?: Document<Part>;
  comments: Comment[];
  remarks: string[];
}

function extrasOf(source: Source): Extras {
  if (!isEditable(source.format)) return { comments: [], remarks: [] };
  const { parse, remarks } = syntaxOf(source.format);
  const file = new Document(source, parse(source.text), readerFor(source));
  return { file, comments: commentsIn(file.root), remarks: remarks(file.root) };
}

/** The comments of a list that are left when each of the others cancels one of the same text. */
function without(comments: Comment[], others: Comment[]): Comment[] {
  const spare = groupedBy(others, ({ text }) => text.replace(/\s+/g, ' '));
  return comments.filter(({ text }) => !spare.get(text.replace(/\s+/g, ' '))?.pop());
}

/** Their comments that replace one which we replaced too. */
function rewrittenTwice(...versions: Comment[][]): Set<string> {
  const [base, ...sides] = versions.map(comments => comments.map(({ text }) => text));
  const [ours, theirs] = sides.map(
    side => hunksBetween(base, side)?.filter(({ items }) => items.length) ?? [],
  );
  const overlaps = (hunk: Hunk): boolean =>
    ours.some(({ start, end }) => Math.max(start, hunk.start) < Math.min(end, hunk.end));
  return new Set(theirs.filter(overlaps).flatMap(({ items }) => items));
}

/** The merged text with their new comments and without those that they removed, and notes on all else. */
export function carryComments(
  sources: Record<Version, Source>,
  plan: Plan,
  merged: Written,
): { merged: Source; notes: string[] } {
  const written = { ...merged, keepsSpellings: sources.ours.keepsSpellings };
  const [base, ours, theirs, result] = [sources.base, sources.ours, sources.theirs, written].map(extrasOf);
  const rivals = rewrittenTwice(base.comments, ours.comments, theirs.comments);
  const quoted = ({ text }: Comment): string => abridge(text.replace(/\s+/g, ' '), MAX_QUOTE_LENGTH);
  const ourNew = without(ours.comments, base.comments);
  const arrived = without(result.comments, ours.comments);
  const theirNew = without(without(without(theirs.comments, base.comments), ourNew), arrived);
  const coming = theirNew.filter(({ text }) => !rivals.has(text));
  const going = without(base.comments, theirs.comments);
  const isSameFormat = sources.theirs.format === merged.format;
  const text = isSameFormat
    ? withComments(result, coming, going, new Places(sources.theirs, plan, merged))
    : undefined;
  const known = new Set([...base.remarks, ...result.remarks]);
  const lost = without(ours.comments, result.comments);
  return {
    merged: text === undefined ? written : { ...written, text, graph: result.file!.graph },
    notes: [
      ...theirNew
        .filter(each => rivals.has(each.text))
        .map(each => `Both sides rewrote a comment. Ours is kept, and not theirs: ${quoted(each)}`),
      ...(text === undefined ? coming : []).map(
        comment => `Their comment was not carried over: ${quoted(comment)}`,
      ),
      ...without(lost, without(lost, ourNew)).map(
        comment => `Our comment went with what they removed: ${quoted(comment)}`,
      ),
      ...[...new Set(theirs.remarks)]
        .filter(remark => !known.has(remark))
        .map(remark => `Not carried over from theirs: ${abridge(remark, MAX_QUOTE_LENGTH)}`),
      ...base.remarks
        .filter(remark => isSameFormat && !theirs.remarks.includes(remark) && result.remarks.includes(remark))
        .map(remark => `Kept, though they removed it: ${abridge(remark, MAX_QUOTE_LENGTH)}`),
    ],
  };
}

/** Nothing if the graph would not stay as it is. */
function withComments(
  { file, comments }: Extras,
  coming: Comment[],
  going: Comment[],
  places: Places,
): string | undefined {
  const { root, graph, lineEnd } = file!;
  const byText = groupedBy(comments, ({ text }) => text);
  for (const { text, start, part: model } of coming) {
    const comment = new Part('comment', '', text.replace(/\r\n?|\n/g, lineEnd));
    const endsLine = !!model && !model.lineBreak && model.parent!.children[0] !== model;
    const { offset, isAfter } = places.of(start, endsLine);
    let anchor = file!.partAt(offset) ?? root.content.at(-1)!;
    while (anchor.parent!.kind === 'statement') anchor = anchor.parent!;
    if (isAfter) anchor.putAfter(comment);
    else anchor.putBefore(comment);
    const siblings = comment.parent!.children;
    const at = siblings.indexOf(comment);
    if (isAfter && endsLine && siblings[at - 1] === anchor) comment.lead = ' ';
    const lineBreak = lineEnd + anchor.indentation;
    if (/^(<!--|\/\*)/.test(text)) continue;
    if (siblings[at + 1] && !siblings[at + 1].lineBreak) siblings[at + 1].lead = lineBreak;
    if (!siblings[at + 1] && !comment.parent!.inner.includes('\n')) comment.parent!.inner = lineBreak;
  }
  for (const { text } of going) if (byText.get(text)?.length === 1) byText.get(text)![0].part?.remove();
  try {
    return saysTheSame(graph, file!.reread()) ? file!.text : undefined;
  } catch (error) {
    if (error instanceof Unwritable) return undefined;
    throw error;
  }
}

function saysTheSame(p: Graph, q: Graph): boolean {
  const [before, after] = [p, q].map(graph => [graph, ...graph.nodes, ...graph.edges]);
  return (
    before.length === after.length &&
    before.every(({ attributes }, at) => attributesEqual(attributes, after[at].attributes))
  );
}

/** Finds the place in the merged text that corresponds to one in theirs. */
class Places {
  /** Their elements that the merge has, in the order of their text. */
  private readonly elements: { theirs: GraphElement; merged: GraphElement }[];

  constructor(
    private readonly theirs: Source,
    plan: Plan,
    private readonly merged: Written,
  ) {
    const { nodes, edges } = merged.graph;
    const byEnds = groupedBy(
      edges.filter(edge => !isContainment(edge)),
      ({ source, target }) => `${source} ${target}`,
    );
    const edgeAt = plan.edges.map(edge =>
      isContainment(edge)
        ? undefined
        : byEnds.get(`${merged.nodeAt[edge.source]} ${merged.nodeAt[edge.target]}`)?.shift(),
    );
    const [nodeOf, edgeOf] = [plan.nodes, plan.edges].map(indexByDonor);
    // A DOT node that only an edge names has no place of its own, so of two that start together the edge is taken.
    this.elements = [
      ...theirs.graph.edges.map((edge, at) => ({ theirs: edge, merged: edgeAt[edgeOf[at] ?? -1] })),
      ...theirs.graph.nodes.map((node, at) => ({
        theirs: node,
        merged: nodes[merged.nodeAt[nodeOf[at] ?? -1] ?? -1],
      })),
    ]
      .flatMap(({ theirs, merged }) => (merged ? [{ theirs, merged }] : []))
      .sort((p, q) => p.theirs.span.start - q.theirs.span.start);
  }

  /** Before the element that holds or follows a comment, or after the one whose line it ends. */
  of(offset: number, endsLine: boolean): { offset: number; isAfter: boolean } {
    const { text, graph } = this.theirs;
    const { elements } = this;
    const lineStart = text.lastIndexOf('\n', offset) + 1;
    const next = elements.find(({ theirs }) => theirs.span.start > offset);
    const around = elements.findLast(({ theirs: { span } }) => span.start < offset && offset < span.end);
    const holder = around && !(next && next.theirs.span.start < around.theirs.span.end) ? around : undefined;
    const onLine =
      endsLine && !holder
        ? elements.find(({ theirs: { span } }) => lineStart < span.end && span.end <= offset)
        : undefined;
    const found = offset < graph.span.start ? undefined : (holder ?? onLine ?? next ?? elements.at(-1));
    if (!found) return { offset: this.merged.graph.span.start, isAfter: false };
    return { offset: found.merged.span.start, isAfter: found !== holder && found !== next };
  }
}
