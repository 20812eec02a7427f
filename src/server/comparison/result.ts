import type { Comparison } from '../../comparison/comparison';
import { storyOf, type IndexedStory } from '../../story/story';
import type { Span } from '../../graph/graph';
import { LineIndex } from '../../graph/lines';
import { hintsOf, type Hint } from '../../language/hints';
import { changeMarks, markAt, type Mark } from '../../language/marks';
import type { DiffSnapshot } from '../../protocol/diff-view';
import type { ComparisonRequest, Position, Range } from '../../protocol/server';
import type { CompareInput, PairGraphs } from '../../runtime/tasks/pair-tasks';
import { viewsOf } from '../../runtime/views';

/** A comparison with the texts that it was made from. Sides are 0 and 1. */
export class Result {
  readonly uris: (string | undefined)[];
  readonly titles: string[];
  readonly isPreview?: boolean;
  private readonly lines: LineIndex[] = [];
  private readonly marks: Mark[][] = [];
  private readonly hints: Map<number, Hint>[] = [];
  private told?: IndexedStory;

  constructor(
    private readonly request: ComparisonRequest,
    readonly input: CompareInput,
    readonly graphs: PairGraphs,
    readonly comparison: Comparison,
    /** The distance without the constraints, once that is known. */
    readonly unconstrained?: Pick<Comparison, 'distance' | 'optimal'>,
  ) {
    this.uris = [request.first.uri, request.second.uri];
    this.titles = [request.first.title, request.second.title];
    this.isPreview = request.isPreview;
  }

  snapshot(): DiffSnapshot {
    const [first, second] = viewsOf(this.graphs);
    return { first, second, comparison: this.comparison, isPreview: this.isPreview };
  }

  /** The same as JSON, made without parsing the graphs. */
  snapshotText(): string {
    const [first, second] = this.graphs.viewTexts;
    const rest = JSON.stringify({ comparison: this.comparison, isPreview: this.isPreview });
    return `{"first":${first},"second":${second},${rest.slice(1)}`;
  }

  isSwappedIn(request: ComparisonRequest): boolean {
    return request.first === this.request.second && request.first !== request.second;
  }

  /** The matched node ids, as a start for the next solve of `request`, whose sides may be swapped. */
  matchesFor(request: ComparisonRequest): [string, string][] {
    const isSwapped = this.isSwappedIn(request);
    return this.comparison.operations.flatMap(({ element, from, to }) =>
      element === 'node' && from !== null && to !== null
        ? [(isSwapped ? [to, from] : [from, to]) as [string, string]]
        : [],
    );
  }

  get story(): IndexedStory {
    return (this.told ??= storyOf(this.comparison));
  }

  hintsOf(side: number): Map<number, Hint> {
    return (this.hints[side] ??= hintsOf(this.story, side));
  }

  textOf(side: number): string {
    return (side ? this.input.second : this.input.first).text ?? '';
  }

  marksOf(side: number): Mark[] {
    return (this.marks[side] ??= changeMarks(this.comparison.operations, this.graphs.spans[side], side));
  }

  markAt(side: number, position: Position): Mark | undefined {
    return markAt(
      this.comparison.operations,
      this.graphs.spans[side],
      side,
      this.linesOf(side).offsetAt(position),
    );
  }

  rangeOf(side: number, { start, end }: Span): Range {
    return { start: this.linesOf(side).positionAt(start), end: this.linesOf(side).positionAt(end) };
  }

  linesOf(side: number): LineIndex {
    return (this.lines[side] ??= new LineIndex(this.textOf(side)));
  }
}
