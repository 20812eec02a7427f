import { abridge } from '../../graph/wording';
import { edgeName } from '../../graph/graph';
import type { EdgeOperation, NodeOperation, Operation } from '../edit-path';
import { named, type Phrase } from './phrase';
import { oneLine } from './values';

const LONGEST_LABEL = 40;

/** The elements of an edit path by their names. Each is known by its operation's position; sides are 0 and 1. */
export class Cast {
  private readonly nodeAt = [new Map<string, number>(), new Map<string, number>()];
  private holders?: Map<number, number[]>[];

  constructor(readonly operations: Operation[]) {
    operations.forEach(({ element, from, to }, at) => {
      if (element !== 'node') return;
      if (from !== null) this.nodeAt[0].set(from, at);
      if (to !== null) this.nodeAt[1].set(to, at);
    });
  }

  /** An edge's source and target, on the side preferred if it is there. */
  endsOf(at: number, preferred = 1): [source: number, target: number] {
    const { from, to } = this.operations[at] as EdgeOperation;
    const side = to && (preferred || !from) ? 1 : 0;
    const { source, target } = (side ? to : from)!;
    return [this.nodeAt[side].get(source)!, this.nodeAt[side].get(target)!];
  }

  isDirected(edge: number): boolean {
    const { from, to } = this.operations[edge] as EdgeOperation;
    return !!(to ?? from)!.directed;
  }

  /** What an element is called on the side preferred, or else on the other. */
  nameOf(at: number, preferred = 1): string {
    if (this.operations[at].element === 'edge') {
      const [source, target] = this.endsOf(at, preferred).map(end => this.nameOf(end, preferred));
      return edgeName(source, target, this.isDirected(at));
    }
    const { from, to, fromName, toName } = this.operations[at] as NodeOperation;
    return to !== null && (preferred || from === null) ? (toName ?? to) : (fromName ?? from!);
  }

  /** Its name, with its counterpart's where that is another. */
  namesOf(at: number): string {
    return [...new Set([this.nameOf(at, 0), this.nameOf(at, 1)])].join(' ⇒ ');
  }

  nounOf(at: number): string {
    const { element, isGroup, structure } = this.operations[at];
    return isGroup ? 'group' : structure === 'relation' ? structure : element;
  }

  /** `node cart`, `edge cart → ship`. */
  subjectOf(at: number, preferred = 1): Phrase {
    return [`${this.nounOf(at)} `, named(this.nameOf(at, preferred))];
  }

  /** What tells an edge from its parallels: its label or its kind. Empty if it has neither. */
  labelOf(edge: number): string {
    return abridge(oneLine(this.operations[edge].label ?? ''), LONGEST_LABEL);
  }

  /** The same in quotes, to follow a name. */
  tagOf(edge: number): string {
    const label = this.labelOf(edge);
    return label && ` "${label}"`;
  }

  /** The innermost drawn groups around a node. */
  groupsOf(node: number, side: number): number[] {
    const drawn = this.drawnHoldersOf(node, side);
    const outer = new Set(drawn.flatMap(group => this.drawnHoldersOf(group, side)));
    for (const group of outer) for (const next of this.drawnHoldersOf(group, side)) outer.add(next);
    return drawn.filter(group => !outer.has(group)).sort((p, q) => p - q);
  }

  private drawnHoldersOf(node: number, side: number): number[] {
    const reached = new Set(this.holdersOf(side).get(node));
    for (const group of reached) {
      if (this.operations[group].appearance)
        for (const outer of this.holdersOf(side).get(group) ?? []) reached.add(outer);
    }
    return [...reached].filter(group => !this.operations[group].appearance);
  }

  private holdersOf(side: number): Map<number, number[]> {
    this.holders ??= [0, 1].map(each => {
      const holders = new Map<number, number[]>();
      this.operations.forEach(({ structure, from, to }, at) => {
        if (structure !== 'contains' || (each ? to : from) === null) return;
        const [group, member] = this.endsOf(at, each);
        if (!holders.get(member)?.push(group)) holders.set(member, [group]);
      });
      return holders;
    });
    return this.holders[side];
  }
}
