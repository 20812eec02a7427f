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
  const edges = points.flatMap((_, i) => [0, 1].map(() => [i, Math.floor(nodeCount * random())]));
  return ['a', 'b'].map((side, shift) => {
    const lines = [
      ...points.map((point, i) => {
        const [x, y] = point.map(value => (value + shift * random()).toFixed(4));
        return `${side}${i} [x=${x}, y=${y}]`;
      }),
      ...edges.map(([i, j]) => `${side}${i} -- ${side}${j}`),
    ];
    const file = path.join(scratch, `points.${side}.dot`);
    writeFileSync(file, `graph {\n${lines.join('\n')}\n}\n`);
    return file;
  });
}
