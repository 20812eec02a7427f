import { Iterate, Program } from './program';
import { arrangeRows } from './rows';

/** A program, what is still open in it, and how far its relaxation has come. Flags are 1 or 0. */
export class Subproblem {
  constructor(
    readonly program: Program,
    readonly iterate: Iterate,
    /** Nodes that every node map of interest matches. */
    readonly required: Uint8Array,
    /** 0 for a pair, or a link, that none uses. */
    readonly pairOpen: Uint8Array,
    readonly linkOpen: Uint8Array,
  ) {}

  /** The iterate and the links are shared: a branch is compacted into arrays of its own before it changes them. */
  copy(): Subproblem {
    return new Subproblem(
      this.program,
      this.iterate,
      this.required.slice(),
      this.pairOpen.slice(),
      this.linkOpen,
    );
  }

  isLinkOpen(link: i32): boolean {
    const endPair = this.program.endPair;
    return (
      (this.linkOpen[link] & this.pairOpen[endPair[2 * link]] & this.pairOpen[endPair[2 * link + 1]]) !== 0
    );
  }
}

export function allOpen(program: Program, iterate: Iterate, required: Uint8Array): Subproblem {
  return new Subproblem(
    program,
    iterate,
    required,
    new Uint8Array(program.pairCount).fill(1),
    new Uint8Array(program.linkCount).fill(1),
  );
}

/**
 * The same subproblem in smaller arrays: what is closed goes, and the links of a pair that must be taken
 * become gains of their other ends. Nothing is returned if a required node has no pair left.
 */
export function compact(subproblem: Subproblem): Subproblem | null {
  const isFixed = fixLonePairs(subproblem);
  if (!isFixed) return null;
  const old = subproblem.program;
  const renumbered = new Int32Array(old.pairCount);
  let pairCount = 0;
  for (let p = 0; p < old.pairCount; p++) renumbered[p] = subproblem.pairOpen[p] ? pairCount++ : -1;
  let maxLinks = 0;
  for (let l = 0; l < old.linkCount; l++) maxLinks += subproblem.isLinkOpen(l) ? 1 : 0;

  const program = new Program(old.firstCount, old.secondCount, pairCount);
  const iterate = new Iterate(pairCount, maxLinks, 0, old.nodeCount);
  iterate.nodeDual.set(subproblem.iterate.nodeDual);
  iterate.primalWeight = subproblem.iterate.primalWeight;
  for (let p = 0; p < old.pairCount; p++) {
    if (renumbered[p] < 0) continue;
    iterate.x[renumbered[p]] = subproblem.iterate.x[p];
    program.addPair(old.first[p], old.second[p], old.gain[p], old.origin[p]);
  }
  program.closePairs(maxLinks);

  for (let l = 0; l < old.linkCount; l++) {
    if (!subproblem.isLinkOpen(l)) continue;
    const p = old.endPair[2 * l];
    const q = old.endPair[2 * l + 1];
    if (isFixed[p] | isFixed[q]) {
      program.gain[renumbered[isFixed[p] ? q : p]] += old.linkGain[l];
      continue;
    }
    const link = program.linkCount++;
    program.linkGain[link] = old.linkGain[l];
    program.endPair[2 * link] = renumbered[p];
    program.endPair[2 * link + 1] = renumbered[q];
    for (let at = 0; at < 4; at++) program.endRows[4 * link + at] = old.endRows[4 * l + at];
    iterate.z[link] = subproblem.iterate.z[l];
  }
  iterate.rowDual = arrangeRows(program, subproblem.iterate.rowDual);
  return allOpen(program, iterate, subproblem.required);
}

/** For each node, how many of its pairs are open. */
export function countChoices(subproblem: Subproblem): Int32Array {
  const program = subproblem.program;
  const choices = new Int32Array(program.nodeCount);
  for (let p = 0; p < program.pairCount; p++) {
    choices[program.first[p]] += subproblem.pairOpen[p];
    choices[program.secondNode(p)] += subproblem.pairOpen[p];
  }
  return choices;
}

/** Finds the pairs that are a required node's last, and closes their rivals. Nothing if a node has none. */
function fixLonePairs(subproblem: Subproblem): Uint8Array | null {
  const program = subproblem.program;
  const required = subproblem.required;
  const isFixed = new Uint8Array(program.pairCount);
  const isTaken = new Uint8Array(program.nodeCount);
  const choices = countChoices(subproblem);
  for (let changed = true; changed;) {
    changed = false;
    for (let p = 0; p < program.pairCount; p++) {
      if (!subproblem.pairOpen[p] || isFixed[p]) continue;
      const i = program.first[p];
      const k = program.secondNode(p);
      if (isTaken[i] | isTaken[k]) {
        subproblem.pairOpen[p] = 0;
        choices[i]--;
        choices[k]--;
        changed = true;
      } else if ((required[i] === 1 && choices[i] === 1) || (required[k] === 1 && choices[k] === 1)) {
        isFixed[p] = 1;
        isTaken[i] = 1;
        isTaken[k] = 1;
        changed = true;
      }
    }
  }
  for (let node = 0; node < program.nodeCount; node++)
    if (required[node] === 1 && choices[node] === 0) return null;
  return isFixed;
}
