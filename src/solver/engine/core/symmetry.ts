import { Graph } from './graph';
import { stir } from './scratch';

/** A node is compared with this many earlier ones of its colour. */
const MAX_COMPARISONS = 4;
/** In a regular graph all nodes have one colour and seldom any symmetry, so the search gives up in the end. */
const MAX_FAILURES = 24;

/**
 * The automorphisms of one graph that leave some nodes in place. Nodes of one orbit are interchangeable,
 * so what the search has ruled out for one is ruled out for all.
 */
export class Symmetry {
  private known: Int32Array | null = null;

  constructor(
    private readonly graph: Graph,
    readonly isFixed: Uint8Array,
  ) {}

  /** For each node, the first node of its orbit. Every join is proven by an automorphism; some may be missed. */
  orbits(): Int32Array {
    if (!this.known) this.known = findOrbits(this.graph, this.isFixed);
    return this.known!;
  }

  fixing(node: i32): Symmetry {
    const orbit = this.orbits();
    const narrowed = new Symmetry(this.graph, this.isFixed.slice());
    narrowed.isFixed[node] = 1;
    let orbitSize = 0;
    for (let other = 0; other < orbit.length; other++) if (orbit[other] === orbit[node]) orbitSize++;
    if (orbitSize === 1) narrowed.known = orbit;
    return narrowed;
  }
}

function identity(count: i32): Int32Array {
  const numbers = new Int32Array(count);
  for (let at = 0; at < count; at++) numbers[at] = at;
  return numbers;
}

function rootOf(parent: Int32Array, node: i32): i32 {
  while (parent[node] !== node) node = parent[node];
  return node;
}

function findOrbits(graph: Graph, isFixed: Uint8Array): Int32Array {
  const count = graph.nodeCount;
  const given = graph.nodeColour.slice();
  for (let node = 0; node < count; node++) if (isFixed[node]) given[node] = -1 - node;
  const colour = refined(graph, given);
  const parent = identity(count);
  for (let node = 0, failures = 0; node < count && failures < MAX_FAILURES; node++) {
    for (
      let other = node - 1, left = MAX_COMPARISONS;
      other >= 0 && left > 0 && parent[node] === node;
      other--
    ) {
      if (colour[other] !== colour[node]) continue;
      left--;
      const image = findAutomorphism(graph, given, colour, other, node);
      failures = image ? 0 : failures + 1;
      for (let source = 0; image && source < count; source++) {
        const p = rootOf(parent, source);
        const q = rootOf(parent, image[source]);
        parent[p > q ? p : q] = p > q ? q : p;
      }
    }
  }
  for (let node = 0; node < count; node++) parent[node] = parent[parent[node]];
  return parent;
}

/** A rough count: it need only tell when refinement has stopped. */
function countColours(colours: Int32Array): i32 {
  const isSeen = new Uint8Array(4096);
  let count = 0;
  for (let at = 0; at < colours.length; at++) {
    const slot = (stir(colours[at]) >> 12) & 4095;
    count += 1 - isSeen[slot];
    isSeen[slot] = 1;
  }
  return count;
}

/** Colours each node by its neighbours' colours, until no colour splits. */
function refined(graph: Graph, colours: Int32Array): Int32Array {
  for (
    let count = 0, nextCount = countColours(colours);
    nextCount > count;
    nextCount = countColours(colours)
  ) {
    const next = new Int32Array(colours.length);
    for (let node = 0; node < colours.length; node++) {
      let sum = 0;
      for (let arc = graph.start[node]; arc < graph.start[node + 1]; arc++) {
        sum = (sum + stir(stir(colours[graph.neighbour[arc]]) ^ graph.arcColour[arc])) | 0;
      }
      next[node] = stir(stir(sum) ^ colours[node]);
    }
    colours = next;
    count = nextCount;
  }
  return colours;
}

/** Singles out `from` in one copy of the graph and `to` in another, and follows the refinement. No backtracking. */
function findAutomorphism(
  graph: Graph,
  given: Int32Array,
  colour: Int32Array,
  from: i32,
  to: i32,
): Int32Array | null {
  const count = graph.nodeCount;
  const image = identity(count);
  image[from] = to;
  image[to] = from;
  let left: Int32Array = colour.slice();
  let right: Int32Array = colour.slice();
  for (let round = 0; !isAutomorphism(graph, given, image); round++) {
    if (from < 0 || round === count) return null;
    right[to] = stir(left[from] ^ (round + 1));
    left[from] = right[to];
    left = refined(graph, left);
    right = refined(graph, right);
    // Nodes with one colour in both copies stay; the others go to any node of their colour that is left.
    const isTaken = new Uint8Array(count);
    from = -1;
    for (let node = 0; node < count; node++) {
      image[node] = left[node] === right[node] ? node : -1;
      for (let other = 0; left[node] !== right[node] && other < count; other++) {
        if (isTaken[other] === 1 || right[other] !== left[node] || right[other] === left[other]) continue;
        if (image[node] < 0) image[node] = other;
        else if (from < 0) from = node;
      }
      if (image[node] < 0) return null;
      isTaken[image[node]] = 1;
    }
    if (from >= 0) to = image[from];
  }
  return image;
}

function isAutomorphism(graph: Graph, given: Int32Array, image: Int32Array): boolean {
  for (let node = 0; node < image.length; node++) {
    const to = image[node];
    if (to === node) continue;
    if (given[to] !== given[node] || graph.degree(to) !== graph.degree(node)) return false;
    for (let arc = graph.start[node]; arc < graph.start[node + 1]; arc++) {
      const counterpart = graph.findArc(to, image[graph.neighbour[arc]]);
      if (counterpart < 0 || graph.arcColour[counterpart] !== graph.arcColour[arc]) return false;
    }
  }
  return true;
}
