import { priceNodeMap } from '../maps/edge-map';
import { seededRandom } from '../numbers/hash';
import { incidenceOf } from '../containers/incidence';
import { MapEditor } from '../maps/map-editor';
import type { SolveRecord } from '../state/record';
import { solveExactly } from '../engine/engine';
import { UNMATCHED, type Problem } from '../problem';
import { costAtNodes } from './defects';
import { degreeOf } from './neighbourhoods';
import { regionProblem, type Region } from './region';

/** Regions grow through these sizes, in nodes of one graph, while sweeps bring nothing. */
const REGION_SIZES = [60, 150, 100, 200];
const MOST_INNER_EDGES = 250;
const ROUNDS_A_REGION = 12;
/** A hub's neighbours would fill a region, and say little about a defect. */
const MOST_NEIGHBOURS = 12;

/** A node of the first graph as it is, or node `k` of the second as `~k`. */
type Site = number;

/** Improves the record's node map by solving the regions around its defects, a few at a time, exactly. */
export function repairRegions(record: SolveRecord): void {
  if (!record.ending()) new Repair(record).run();
}

class Repair {
  private readonly problem: Problem;
  private readonly editor: MapEditor;
  private readonly random = seededRandom(1);

  constructor(private readonly record: SolveRecord) {
    this.problem = record.problem;
    this.editor = new MapEditor(this.problem, record.best.nodeMap);
  }

  run(): void {
    const { record, editor } = this;
    for (let idle = 0, sweep = 0, surveyMs = 0; idle < REGION_SIZES.length; sweep++) {
      // Finding the defects cannot be interrupted, and takes as long each time.
      if (!record.hasTimeFor(surveyMs)) return;
      const [before, startedAt] = [record.best.cost, performance.now()];
      const waiting = this.defects(sweep % 2 === 0);
      surveyMs = performance.now() - startedAt;
      let saved = 0;
      const mostNodes = Math.min(REGION_SIZES[idle], this.problem.first.nodeCount / 2 + 1);
      while (waiting.size && !record.limits.reached())
        saved += this.solve(this.nextRegion(waiting, mostNodes, sweep % 2 ? 2 : 0));
      record.offer(editor.nodeMap.slice(), Math.max(0, before - saved));
      record.report();
      if (record.best.cost >= before * (1 - 1e-9)) idle++;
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
  private nextRegion(waiting: Set<Site>, mostNodes: number, reach: number): Region {
    const members: [Set<number>, Set<number>] = [new Set(), new Set()];
    let innerEdges = 0;
    const isFull = (): boolean =>
      Math.max(members[0].size, members[1].size) >= mostNodes || innerEdges >= 2 * MOST_INNER_EDGES;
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
            const share = MOST_NEIGHBOURS / degreeOf({ start }, node);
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
    spread(seeds, mostNodes);
    return [[...members[0]], [...members[1]]];
  }

  private nodesAt(site: Site): number[] {
    return site < 0 ? [this.editor.inverse[~site], ~site] : [site, this.editor.nodeMap[site]];
  }

  private siteOf(side: number, node: number): Site {
    return !side ? node : this.editor.inverse[node] >= 0 ? this.editor.inverse[node] : ~node;
  }

  /** Returns what it saved. */
  private solve(region: Region): number {
    const { editor, record } = this;
    const [left, right] = region;
    const start = Int32Array.from(left, i => right.indexOf(editor.nodeMap[i]));
    for (const i of left) editor.place(i, UNMATCHED);
    const part = regionProblem(this.problem, editor, region);
    const { timeLimitMs, isCancelled } = record.stageOptions();
    const { nodeMap, cost } = solveExactly(part, {
      start,
      timeLimitMs,
      isCancelled,
      maxRounds: ROUNDS_A_REGION,
    });
    const saved = priceNodeMap(part, start) - cost;
    const chosen = saved >= 0 ? nodeMap : start;
    chosen.forEach((k, at) => k >= 0 && editor.place(left[at], right[k]));
    return Math.max(0, saved);
  }
}
