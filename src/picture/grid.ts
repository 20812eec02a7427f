import { seededRandom } from '../solver/numbers/hash';
import type { Point } from './geometry';

/** Tried swaps for each box. Sixty boxes take about 30 ms. */
const SWAPS_A_BOX = 1500;
/** A line that runs along a row or a column passes behind the boxes between its ends. */
const HIDDEN_LINE = 4;

/**
 * A cell of a nearly square grid for each box, so that linked boxes lie close together, and with less weight related
 * ones. A layered layout would leave most of the room empty, and sixty boxes could then not be read at once. This
 * anneals by swapping two cells at a time.
 */
export function cellsOf(count: number, links: number[][], kin: number[][]): Point[] {
  const columns = Math.ceil(Math.sqrt(0.85 * count));
  const boxIn = Array.from({ length: columns * Math.ceil((1.1 * count) / columns) }, (_, cell) =>
    cell < count ? cell : -1,
  );
  const cells = Array.from({ length: count }, (_, box) => ({
    x: box % columns,
    y: Math.floor(box / columns),
  }));
  const [linked, related] = [links, kin].map(pairs =>
    cells.map((_, box) => pairs.flatMap(([p, q]) => (p === box ? q : q === box ? p : []))),
  );
  const costOf = (box: number): number => {
    let cost = 0;
    for (const other of linked[box] ?? []) {
      const [across, down] = [
        Math.abs(cells[box].x - cells[other].x),
        Math.abs(cells[box].y - cells[other].y),
      ];
      cost +=
        across ** 2 +
        down ** 2 +
        (across + down > 1 && (!across || !down || (across === down && across > 1)) ? HIDDEN_LINE : 0);
    }
    for (const other of related[box] ?? [])
      cost += 0.3 * Math.hypot(cells[box].x - cells[other].x, cells[box].y - cells[other].y);
    return cost;
  };
  const swap = (p: number, q: number): void => {
    [boxIn[p], boxIn[q]] = [boxIn[q], boxIn[p]];
    for (const cell of [p, q])
      if (boxIn[cell] >= 0)
        Object.assign(cells[boxIn[cell]], { x: cell % columns, y: Math.floor(cell / columns) });
  };
  const random = seededRandom(1);
  for (let left = SWAPS_A_BOX * count; left > 0; left--) {
    const [p, q] = [Math.floor(random() * boxIn.length), Math.floor(random() * boxIn.length)];
    const before = costOf(boxIn[p]) + costOf(boxIn[q]);
    swap(p, q);
    const temperature = (4 * left) / (SWAPS_A_BOX * count);
    if (costOf(boxIn[p]) + costOf(boxIn[q]) - before > -temperature * Math.log(random())) swap(p, q);
  }
  return cells;
}
