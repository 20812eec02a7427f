import { blankIterate, type Draft, type Iterate, type Program } from './program';
import { arrangeRows } from './rows';

/** A program, what is still open in it, and how far its relaxation has come. */
export interface Subproblem {
  program: Program;
  iterate: Iterate;
  /** 0 for a pair, or a link, that no better node map uses. */
  pairOpen: Uint8Array;
  linkOpen: Uint8Array;
}

export function wholeOf(program: Program, iterate = blankIterate(program)): Subproblem {
  return {
    program: { ...program, required: program.required.slice() },
    iterate,
    pairOpen: new Uint8Array(program.pairCount).fill(1),
    linkOpen: new Uint8Array(program.linkCount).fill(1),
  };
}

/**
 * The same subproblem in smaller arrays: what is closed goes, and the links of a pair that must be taken
 * become gains of their other ends. Nothing is returned if a required node has no pair left.
 */
export function compact({ program, iterate, pairOpen, linkOpen }: Subproblem): Subproblem | undefined {
  const open = pairOpen.slice();
  const isFixed = fixLonePairs(program, open);
  if (!isFixed) return undefined;

  const { firstCount, endPair, endRows, linkGain } = program;
  const renumbered = new Int32Array(program.pairCount);
  let pairCount = 0;
  for (let p = 0; p < program.pairCount; p++) renumbered[p] = open[p] ? pairCount++ : -1;
  const isKept = (l: number): number => linkOpen[l] & open[endPair[2 * l]] & open[endPair[2 * l + 1]];
  let mostLinks = 0;
  for (let l = 0; l < program.linkCount; l++) mostLinks += isKept(l);

  const draft: Draft = {
    ...program,
    pairCount,
    start: new Int32Array(firstCount + 1),
    first: new Int32Array(pairCount),
    second: new Int32Array(pairCount),
    gain: new Float64Array(pairCount),
    origin: new Int32Array(pairCount),
    linkCount: 0,
    linkGain: new Float64Array(mostLinks),
    endPair: new Int32Array(2 * mostLinks),
    endRows: new Int32Array(4 * mostLinks),
  };
  const x = new Float64Array(pairCount);
  for (let p = 0; p < program.pairCount; p++) {
    const to = renumbered[p];
    if (to < 0) continue;
    draft.start[program.first[p] + 1]++;
    draft.first[to] = program.first[p];
    draft.second[to] = program.second[p];
    draft.gain[to] = program.gain[p];
    draft.origin[to] = program.origin[p];
    x[to] = iterate.x[p];
  }
  for (let i = 0; i < firstCount; i++) draft.start[i + 1] += draft.start[i];

  const z = new Float64Array(mostLinks);
  const nodeDual = iterate.nodeDual.slice();
  for (let l = 0; l < program.linkCount; l++) {
    if (!isKept(l)) continue;
    const p = endPair[2 * l];
    const q = endPair[2 * l + 1];
    if (isFixed[p] || isFixed[q]) {
      const heirEnd = isFixed[p] ? 2 * l + 1 : 2 * l;
      draft.gain[renumbered[endPair[heirEnd]]] += linkGain[l];
      continue;
    }
    const to = draft.linkCount++;
    draft.linkGain[to] = linkGain[l];
    draft.endPair[2 * to] = renumbered[p];
    draft.endPair[2 * to + 1] = renumbered[q];
    for (let at = 0; at < 4; at++) draft.endRows[4 * to + at] = endRows[4 * l + at];
    z[to] = iterate.z[l];
  }

  const carried = { ...iterate, x, z: z.subarray(0, draft.linkCount), nodeDual };
  return wholeOf(arrangeRows(draft, carried), carried);
}

/** Finds the pairs that are a required node's last, and closes their rivals. Nothing if a node has none. */
function fixLonePairs(program: Program, open: Uint8Array): Uint8Array | undefined {
  const { pairCount, firstCount, first, second, required } = program;
  const isFixed = new Uint8Array(pairCount);
  const isTaken = new Uint8Array(required.length);
  const choices = new Int32Array(required.length);
  for (let p = 0; p < pairCount; p++) {
    choices[first[p]] += open[p];
    choices[firstCount + second[p]] += open[p];
  }
  for (let changed = true; changed;) {
    changed = false;
    for (let p = 0; p < pairCount; p++) {
      if (!open[p] || isFixed[p]) continue;
      const i = first[p];
      const k = firstCount + second[p];
      if (isTaken[i] || isTaken[k]) {
        open[p] = 0;
        choices[i]--;
        choices[k]--;
        changed = true;
      } else if ((required[i] && choices[i] === 1) || (required[k] && choices[k] === 1)) {
        isFixed[p] = isTaken[i] = isTaken[k] = 1;
        changed = true;
      }
    }
  }
  return required.some((isRequired, node) => isRequired && !choices[node]) ? undefined : isFixed;
}
