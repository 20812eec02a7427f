// A map of a data set in two dimensions, by landmark multidimensional scaling: a few graphs are placed by their
// distances from each other, and every graph by its distances to those.
import { spreadOut } from './classification';

export type MapPoint = [x: number, y: number];

/** In a set of up to this many, every graph is a landmark, which is classical scaling. */
const MAX_ALL_LANDMARKS = 30;
const LANDMARKS = 16;
const ITERATIONS = 2000;

export function landmarksOf(graphs: number[]): number[] {
  return graphs.length <= MAX_ALL_LANDMARKS ? graphs : spreadOut(graphs).slice(0, LANDMARKS);
}

/** `distances` has a row for each graph and a column for each landmark. `landmarks` are their rows. */
export function embed(distances: Float64Array, landmarks: number[]): MapPoint[] {
  const size = landmarks.length;
  const squared = (row: number, column: number): number => distances[row * size + column] ** 2;
  const among = landmarks.map((p, i) => landmarks.map((q, k) => (squared(p, k) + squared(q, i)) / 2));
  const means = among.map(row => sumOf(row) / size);
  const grandMean = sumOf(means) / size;
  const products = among.map((row, i) =>
    row.map((value, k) => (means[i] + means[k] - grandMean - value) / 2),
  );
  const axes = leadingEigenvectors(products);
  return Array.from({ length: distances.length / size }, (_, row) => {
    const offsets = means.map((mean, column) => (mean - squared(row, column)) / 2);
    const [x, y] = axes.map(({ vector, value }) =>
      value > 1e-9 * grandMean ? dot(vector, offsets) / Math.sqrt(value) : 0,
    );
    return [x, y];
  });
}

/** Scaling leaves rotation and mirroring open. This picks those under which the points move least from an earlier map. */
export function alignedWith(points: MapPoint[], earlier: MapPoint[]): MapPoint[] {
  const [from, to] = [centred(points), centred(earlier)];
  const [best] = [1, -1]
    .map(mirror => {
      const along = sumOf(from.map(([x, y], at) => x * to[at][0] + mirror * y * to[at][1]));
      const across = sumOf(from.map(([x, y], at) => x * to[at][1] - mirror * y * to[at][0]));
      return { mirror, angle: Math.atan2(across, along), fit: Math.hypot(along, across) };
    })
    .sort((p, q) => q.fit - p.fit);
  const [cos, sin] = [Math.cos(best.angle), Math.sin(best.angle)];
  return from.map(([x, y]) => [x * cos - best.mirror * y * sin, x * sin + best.mirror * y * cos]);
}

function centred(points: MapPoint[]): MapPoint[] {
  const [left, top] = [0, 1].map(axis => sumOf(points.map(point => point[axis])) / points.length);
  return points.map(([x, y]) => [x - left, y - top]);
}

/** Power iteration. Edit distances are not Euclidean, so the matrix is shifted until no eigenvalue is negative. */
function leadingEigenvectors(matrix: number[][]): { vector: number[]; value: number }[] {
  const shift = Math.sqrt(sumOf(matrix.map(row => dot(row, row))));
  const found: { vector: number[]; value: number }[] = [];
  while (found.length < 2) {
    let vector = matrix.map((_, at) => Math.sin(1 + at * at + found.length));
    for (let step = 0; step < ITERATIONS; step++) {
      let next = matrix.map((row, at) => dot(row, vector) + shift * vector[at]);
      for (const earlier of found) {
        const overlap = dot(next, earlier.vector);
        next = next.map((value, at) => value - overlap * earlier.vector[at]);
      }
      const length = Math.hypot(...next) || 1;
      vector = next.map(value => value / length);
    }
    found.push({
      vector,
      value: dot(
        vector,
        matrix.map(row => dot(row, vector)),
      ),
    });
  }
  return found;
}

function dot(p: number[], q: number[]): number {
  return p.reduce((sum, value, at) => sum + value * q[at], 0);
}

function sumOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
