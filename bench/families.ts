import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { seededRandom } from '../src/solver/numbers/hash';
import { scratch } from './command-line';
import { sharedFolder } from './reference';

export interface GeneratedPair {
  files: string[];
  /** For a copy with changes: what those cost. */
  planted: number;
}

/** Two graphs from `make-family.mjs`, which takes these words after its seed. */
export function makeFamily(seed: number, ...words: (string | number)[]): GeneratedPair {
  const base = path.join(scratch, [seed, ...words].map(word => path.basename(String(word))).join('-'));
  const tool = path.join(sharedFolder, 'tools/make-family.mjs');
  const planted = Number(execFileSync(process.execPath, [tool, base, ...[seed, ...words].map(String)]));
  return { files: [`${base}.a.gxl`, `${base}.b.gxl`], planted };
}

/** A complete graph with real weights, and a copy in another order with some of them changed. */
export function makeWeighted(seed: number, nodeCount: number, changes: number): string[] {
  const random = seededRandom(seed);
  const weight = (): string => (1 + 100 * random()).toFixed(4);
  const nodes = Array.from({ length: nodeCount }, (_, at) => at);
  const edges = nodes.flatMap(i => nodes.slice(0, i).map(j => ({ i, j, weight: weight() })));
  return ['a', 'b'].map(side => {
    const place = nodes.map(node => [random(), node]).sort((p, q) => p[0] - q[0]);
    const lines = [
      ...nodes.map(node => `${side}${node}`),
      ...edges.map(({ i, j, weight }) => `${side}${place[i][1]} -- ${side}${place[j][1]} [length=${weight}]`),
    ];
    const file = path.join(scratch, `weighted.${side}.dot`);
    writeFileSync(file, `graph {\n${lines.join('\n')}\n}\n`);
    for (let left = changes; left > 0; left--) edges[Math.floor(random() * edges.length)].weight = weight();
    return file;
  });
}

/** A sparse graph with coordinates, and a copy in which every node has moved a little. */
export function makeMovedPoints(seed: number, nodeCount: number): string[] {
  const random = seededRandom(seed);
  const points = Array.from({ length: nodeCount }, () => [1 + 100 * random(), 1 + 100 * random()]);
  return makeSparse(random, nodeCount, (node, side) => {
    const [x, y] = points[node].map(value => (value + side * random()).toFixed(4));
    return `x=${x}, y=${y}`;
  });
}

/** A sparse graph, and a copy in which an attribute of every node has another name. */
export function makeRenamedColumn(seed: number, nodeCount: number): string[] {
  return makeSparse(
    seededRandom(seed),
    nodeCount,
    (node, side) => `mass=${node + 0.5}, ${side ? 'new' : 'old'}=${node}`,
  );
}

/** Two graphs with the same edges and other ids. `attributesOf` gives DOT's text. */
function makeSparse(
  random: () => number,
  nodeCount: number,
  attributesOf: (node: number, side: number) => string,
): string[] {
  const nodes = Array.from({ length: nodeCount }, (_, at) => at);
  const edges = nodes.flatMap(i => [0, 1].map(() => [i, Math.floor(nodeCount * random())]));
  return ['a', 'b'].map((prefix, side) => {
    const lines = [
      ...nodes.map(node => `${prefix}${node} [${attributesOf(node, side)}]`),
      ...edges.map(([i, j]) => `${prefix}${i} -- ${prefix}${j}`),
    ];
    const file = path.join(scratch, `sparse.${prefix}.dot`);
    writeFileSync(file, `graph {\n${lines.join('\n')}\n}\n`);
    return file;
  });
}
