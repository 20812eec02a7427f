import { isChange, statusOf, type Status } from '../diff/describe';
import type { Operation } from '../diff/edit-path';
import type { Arrows } from '../graph/facts';
import type { ElementKind } from '../graph/graph';
import { SIDES } from '../graph/side';
import { formatValue, type Value } from '../graph/value';
import type { DiffSnapshot, ElementAddress, Side, ViewEdge, ViewNode } from '../protocol/diff-view';

/** The order in which operations can be applied: no edge is ever without its ends. */
const PHASES = [
  'edge delete',
  'node delete',
  'node substitute',
  'edge substitute',
  'node insert',
  'edge insert',
];

/** Both graphs as one, in which matched elements coincide. An element is known by its operation's position. */
export class Union {
  readonly operations: Operation[];
  readonly status: Status[];
  /** The nodes are the first so many elements. */
  readonly nodeCount: number;
  /** For each node, its edges. */
  readonly incident: number[][];
  /** The elements that change, in an order in which they can be applied. */
  readonly steps: number[];
  private readonly elementOf: Record<Side, Record<ElementKind, number[]>> = {
    first: { node: [], edge: [] },
    second: { node: [], edge: [] },
  };
  private readonly texts: string[] = [];

  constructor(readonly snapshot: DiffSnapshot) {
    const { operations } = snapshot.comparison;
    this.operations = operations;
    this.status = operations.map(statusOf);
    operations.forEach(({ element, fromIndex, toIndex }, at) => {
      if (fromIndex !== null) this.elementOf.first[element][fromIndex] = at;
      if (toIndex !== null) this.elementOf.second[element][toIndex] = at;
    });
    this.incident = operations.filter(({ element }) => element === 'node').map(() => []);
    this.nodeCount = this.incident.length;
    for (let edge = this.nodeCount; edge < operations.length; edge++) {
      for (const node of new Set(this.endsOf(edge))) this.incident[node].push(edge);
    }
    const phaseOf = (at: number): number =>
      PHASES.indexOf(`${operations[at].element} ${operations[at].kind}`);
    this.steps = [...operations.keys()]
      .filter(at => isChange(operations[at]))
      .sort((p, q) => phaseOf(p) - phaseOf(q));
  }

  find({ side, element, index }: ElementAddress): number | undefined {
    return this.elementOf[side][element][index];
  }

  addressOf(at: number, side: Side): ElementAddress | undefined {
    const { element, fromIndex, toIndex } = this.operations[at];
    const index = side === 'first' ? fromIndex : toIndex;
    return index === null ? undefined : { side, element, index };
  }

  /** On the side preferred, or else on the other. */
  anyAddressOf(at: number, preferred: Side = 'first'): ElementAddress {
    return this.addressOf(at, preferred) ?? this.addressOf(at, preferred === 'first' ? 'second' : 'first')!;
  }

  nodeAt(at: number, side: Side): ViewNode | undefined {
    const address = this.addressOf(at, side);
    return address && this.snapshot[side].nodes[address.index];
  }

  /** An element as the side preferred has it, or else as the other does. */
  elementAt(at: number, preferred: Side): Partial<ViewNode & ViewEdge> & Pick<ViewNode, 'attributes'> {
    const { side, element, index } = this.anyAddressOf(at, preferred);
    return this.snapshot[side][element === 'node' ? 'nodes' : 'edges'][index];
  }

  attributesOf(at: number, preferred: Side): [string, Value][] {
    return this.elementAt(at, preferred).attributes;
  }

  isDirected(edge: number): boolean {
    return !!this.elementAt(edge, 'first').directed;
  }

  /** The position of a side's node. */
  nodeOf(side: Side, index: number): number {
    return this.elementOf[side].node[index];
  }

  /** Whether a side writes an edge from the other end than `endsOf` has it. Only an undirected one can be so. */
  isTurned(edge: number, preferred: Side): boolean {
    const { side, index } = this.anyAddressOf(edge, preferred);
    return this.nodeOf(side, this.snapshot[side].edges[index].source) !== this.endsOf(edge)[0];
  }

  /** What a side draws at an edge's ends, in the order of `endsOf`. */
  arrowsOf(edge: number, preferred: Side): Arrows {
    const { directed, arrows: [tail, head] = ['', directed ? 'arrow' : ''] } = this.elementAt(
      edge,
      preferred,
    );
    return this.isTurned(edge, preferred) ? [head, tail] : [tail, head];
  }

  /** An edge's two nodes, or a node alone. */
  endsOf(at: number): number[] {
    const { side, element, index } = this.anyAddressOf(at);
    if (element === 'node') return [at];
    const { source, target } = this.snapshot[side].edges[index];
    return [this.elementOf[side].node[source], this.elementOf[side].node[target]];
  }

  /** Whether the element's ids, attribute names or values hold a text, given in lower case. */
  matches(at: number, wanted: string): boolean {
    const { from, to } = this.operations[at];
    this.texts[at] ??= [
      ...[from, to].flatMap(name =>
        name === null ? [] : typeof name === 'string' ? name : [name.source, name.target, name.id ?? ''],
      ),
      ...SIDES.map(side => this.elementAt(at, side).caption?.lines.join(' ') ?? ''),
      ...SIDES.flatMap(side =>
        this.attributesOf(at, side).map(([name, value]) => `${name}: ${formatValue(value)}`),
      ),
    ]
      .join('\n')
      .toLowerCase();
    return this.texts[at].includes(wanted);
  }
}
