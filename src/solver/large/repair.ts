import { priceNodeMap } from '../maps/edge-map';
import { seededRandom } from '../numbers/hash';
import { incidenceOf } from '../containers/incidence';
import { MapEditor } from '../maps/map-editor';
import type { SolveRecord } from '../state/record';
import { solveExactly } from '../engine/engine';
import type { Strategy } from '../portfolio/portfolio';
import { UNMATCHED, type Problem } from '../problem';
import { costAtNodes } from './defects';
import { degreeOf } from './neighbourhoods';
import { regionProblem, type Region } from './region';

/** Regions grow through these sizes, in nodes of one graph, while sweeps bring nothing. */
const REGION_SIZES = [60, 150, 100, 200];
const MAX_INNER_EDGES = 250;
const ROUNDS_PER_REGION = 12;
/** A hub's neighbours would fill a region, and say little about a defect. */
const MAX_NEIGHBOURS = 12;

/** In nanoseconds: for finding the defects, and for pricing a region. */
const WORK_PER_ELEMENT = 150;
const WORK_PER_PAIR = 400;
const WORK_PER_RIM_EDGE = 50;

/** A node of the first graph as it is, or node `k` of the second as `~k`. */
type Site = number;

/** Improves the record's node map by solving the regions around its defects, a few at a time, exactly. */
export class Repair implements Strategy {
  private readonly problem: Problem;
  private readonly random = seededRandom(1);
  private readonly steps = this.sweeps();
  private editor: MapEditor;
  /** What the editor's map costs. */
  private cost: number;
  private idleSweeps = 0;

  constructor(private readonly record: SolveRecord) {
    this.problem = record.problem;
    this.editor = new MapEditor(this.problem, record.best.nodeMap);
    this.cost = record.best.cost;
  }

  /** Whether a sweep has brought nothing at each size of region. */
  get hasStalled(): boolean {
    return this.idleSweeps >= REGION_SIZES.length;
  }

  advance(): number {
    const { best } = this.record;
    if (best.cost < this.cost)
      [this.editor, this.cost] = [new MapEditor(this.problem, best.nodeMap), best.cost];
    return this.steps.next().value;
  }

  private *sweeps(): Generator<number, never> {
    const { record, problem } = this;
    for (let sweep = 0; ; sweep++) {
      const waiting = this.defects(sweep % 2 === 0);
      yield (
        WORK_PER_ELEMENT *
        (problem.first.nodeCount + problem.first.source.length + problem.second.source.length + 1)
      );
      const size = REGION_SIZES[this.idleSweeps % REGION_SIZES.length];
      const maxNodes = Math.min(size, problem.first.nodeCount / 2 + 1);
      let isIdle = true;
      while (waiting.size) {
        const { saved, work } = this.solve(this.nextRegion(waiting, maxNodes, sweep % 2 ? 2 : 0));
        if (saved > 1e-9 * this.cost) {
          isIdle = false;
          const nodeMap = this.editor.nodeMap.slice();
          // Pricing a large map is slow, but a difference of sums loses digits, and a proof needs them all.
          const isOpen = this.cost - saved - record.best.lowerBound > 1e-6 * this.cost;
          this.cost = isOpen && saved < this.cost / 2 ? this.cost - saved : priceNodeMap(problem, nodeMap);
          record.offer(nodeMap, this.cost);
        }
        yield work;
      }
      if (isIdle) this.idleSweeps++;
    }
  }

  /** The sites that cost something: the dearest first, since those can best trade partners, or in random order. */
  private defects(dearestFirst: boolean): Set<Site> {
    const { nodeMap, inverse } = this.editor;
    const [atFirst, atSecond] = costAtNodes(this.problem, nodeMap);
    const ranked: [Site, number][] = [];
    const add = (site: Site, cost: number, isUnmatched: boolean): void => {
      if (cost > 0)
        ranked.push([
          site,
          dearestFirst ? cost * (1 + this.random()) * (isUnmatched ? 4 : 1) : this.random(),
        ]);
    };
    nodeMap.forEach((k, i) => add(i, atFirst[i] + (k < 0 ? 0 : atSecond[k]), k < 0));
    inverse.forEach((i, k) => i < 0 && add(~k, atSecond[k], true));
    return new Set(ranked.sort((p, q) => q[1] - p[1]).map(([site]) => site));
  }

  /** Takes waiting defects, each with what lies within `reach` steps of it, and then fills up with their surroundings. */
  private nextRegion(waiting: Set<Site>, maxNodes: number, reach: number): Region {
    const members: [Set<number>, Set<number>] = [new Set(), new Set()];
    let innerEdges = 0;
    const isFull = (): boolean =>
      Math.max(members[0].size, members[1].size) >= maxNodes || innerEdges >= 2 * MAX_INNER_EDGES;
    const spread = (sites: Site[], steps: number): void => {
      for (let step = 0; step <= steps && sites.length; step++) {
        const next = new Set<Site>();
        for (const site of sites) {
          if (isFull()) return;
          waiting.delete(site);
          this.nodesAt(site).forEach((node, side) => {
            if (node < 0) return;
            const { start, neighbour } = incidenceOf(side ? this.problem.second : this.problem.first);
            const isNew = !members[side].has(node);
            const share = MAX_NEIGHBOURS / degreeOf({ start }, node);
            members[side].add(node);
            for (let at = start[node]; at < start[node + 1]; at++) {
              if (members[side].has(neighbour[at])) innerEdges += Number(isNew);
              else if (this.random() < share) next.add(this.siteOf(side, neighbour[at]));
            }
          });
        }
        sites = [...next];
      }
    };
    const seeds: Site[] = [];
    for (const site of waiting) {
      if (isFull()) break;
      seeds.push(site);
      spread([site], reach);
    }
    spread(seeds, maxNodes);
    return [[...members[0]], [...members[1]]];
  }

  private nodesAt(site: Site): number[] {
    return site < 0 ? [this.editor.inverse[~site], ~site] : [site, this.editor.nodeMap[site]];
  }

  private siteOf(side: number, node: number): Site {
    return !side ? node : this.editor.inverse[node] >= 0 ? this.editor.inverse[node] : ~node;
  }

  private solve(region: Region): { saved: number; work: number } {
    const { editor, record } = this;
    const [left, right] = region;
    const start = Int32Array.from(left, i => right.indexOf(editor.nodeMap[i]));
    for (const i of left) editor.place(i, UNMATCHED);
    const part = regionProblem(this.problem, editor, region);
    const { nodeMap, cost, statistics } = solveExactly(part, {
      start,
      isCancelled: () => !!record.limits.reached(),
      maxRounds: ROUNDS_PER_REGION,
    });
    const saved = priceNodeMap(part, start) - cost;
    const chosen = saved >= 0 ? nodeMap : start;
    chosen.forEach((k, at) => k >= 0 && editor.place(left[at], right[k]));
    const rimEdges = left.reduce((sum, i) => sum + degreeOf(incidenceOf(this.problem.first), i), 0);
    return {
      saved,
      work:
        (statistics.work.engine ?? 0) +
        WORK_PER_PAIR * (1 + left.length * right.length) +
        WORK_PER_RIM_EDGE * rimEdges * right.length,
    };
  }
}
