import { combine } from '../common/hash';
import { findEntry } from '../common/incidence';
import type { Shape } from './shape';

/**
 * The automorphisms of one graph that leave some nodes in place. Nodes of one orbit are interchangeable,
 * so what the search has ruled out for one is ruled out for all.
 */
export class Symmetry {
  private known?: Int32Array;

  /** With no `shape`, only the identity counts. */
  constructor(
    private readonly shape: Shape | undefined,
    private readonly nodeCount: number,
    readonly fixed: readonly number[] = [],
  ) {}

  /** For each node, the first node of its orbit. Every join is proven by an automorphism; some may be missed. */
  get orbit(): Int32Array {
    return (this.known ??= this.shape ? findOrbits(this.shape, this.fixed) : identity(this.nodeCount));
  }

  fixing(node: number): Symmetry {
    const { orbit } = this;
    const isAlone = orbit.every((root, other) => other === node || root !== orbit[node]);
    const narrowed = new Symmetry(this.shape, this.nodeCount, [...this.fixed, node]);
    if (isAlone) narrowed.known = orbit;
    return narrowed;
  }
}

function identity(count: number): Int32Array {
  return new Int32Array(count).map((_, node) => node);
}

function findOrbits(shape: Shape, fixed: readonly number[]): Int32Array {
  const given = shape.nodeColour.slice();
  for (const node of fixed) given[node] = -1 - node;
  const colour = refined(shape, given);
  const parent = identity(colour.length);
  const rootOf = (node: number): number =>
    parent[node] === node ? node : (parent[node] = rootOf(parent[node]));
  const representatives = new Map<number, number[]>();
  for (let node = 0; node < colour.length; node++) {
    const earlier = representatives.get(colour[node]) ?? [];
    representatives.set(colour[node], earlier);
    for (const other of earlier.slice(-4).reverse()) {
      if (rootOf(node) !== node) break;
      findAutomorphism(shape, given, colour, other, node)?.forEach((image, source) => {
        const [p, q] = [rootOf(source), rootOf(image)];
        parent[Math.max(p, q)] = Math.min(p, q);
      });
    }
    if (rootOf(node) === node) earlier.push(node);
  }
  return parent.map((_, node) => rootOf(node));
}

/** Colours each node by its neighbours' colours, until no colour splits. */
function refined({ start, neighbour, arcColour }: Shape, colours: Int32Array): Int32Array {
  for (let count = new Set(colours).size; ;) {
    const next = new Int32Array(colours.length);
    for (let node = 0; node < colours.length; node++) {
      let sum = 0;
      for (let arc = start[node]; arc < start[node + 1]; arc++)
        sum = (sum + combine(colours[neighbour[arc]], arcColour[arc])) | 0;
      next[node] = combine(colours[node], sum);
    }
    const nextCount = new Set(next).size;
    if (nextCount <= count) return next;
    [colours, count] = [next, nextCount];
  }
}

/** Singles out `from` in one copy of the graph and `to` in another, and follows the refinement. No backtracking. */
function findAutomorphism(
  shape: Shape,
  given: Int32Array,
  colour: Int32Array,
  from: number,
  to: number,
): Int32Array | undefined {
  const image = identity(colour.length);
  [image[from], image[to]] = [to, from];
  if (isAutomorphism(shape, given, image)) return image;

  let [left, right] = [colour.slice() as Int32Array, colour.slice() as Int32Array];
  for (let round = 0; round < colour.length; round++) {
    left[from] = right[to] = combine(left[from], round);
    [left, right] = [refined(shape, left), refined(shape, right)];
    const waiting = new Map<number, number[]>();
    for (let node = 0; node < colour.length; node++) {
      if (left[node] !== right[node]) waiting.set(right[node], [...(waiting.get(right[node]) ?? []), node]);
    }
    from = -1;
    for (let node = 0; node < colour.length; node++) {
      const choices = left[node] === right[node] ? [node] : waiting.get(left[node]);
      if (!choices?.length) return undefined;
      const isGuess = choices.length > 1;
      image[node] = choices.pop()!;
      if (isGuess && from < 0) [from, to] = [node, image[node]];
    }
    if (isAutomorphism(shape, given, image)) return image;
    if (from < 0) return undefined;
  }
  return undefined;
}

function isAutomorphism(shape: Shape, given: Int32Array, image: Int32Array): boolean {
  const { start, neighbour, arcColour } = shape;
  return image.every((to, node) => {
    if (to === node) return true;
    if (given[to] !== given[node] || start[to + 1] - start[to] !== start[node + 1] - start[node])
      return false;
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      const counterpart = findEntry(shape, to, image[neighbour[arc]]);
      if (counterpart < 0 || arcColour[counterpart] !== arcColour[arc]) return false;
    }
    return true;
  });
}
