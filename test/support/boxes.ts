import assert from 'node:assert/strict';
import { PairComparer, prepareAsCompared } from '../../src/comparison/compare';
import { presetSource } from '../../src/costs/cost-source';
import { compileFor } from '../../src/costs/fitted/resolve';
import { readGraph } from '../../src/formats/read-graph';
import { viewGraphOf } from '../../src/runtime/tasks/view-graph';
import { solveAuto } from '../../src/solver/auto';

/** A result as the editor gets it, under fitted costs. */
export function fittedSnapshot(before, after, name = 'graph') {
  const readings = [before, after].map(text => readGraph(text));
  const graphs = readings.map(({ graph }) => graph);
  const model = compileFor(presetSource('fitted'), graphs);
  const pair = new PairComparer(...graphs, model, { timeLimit: 5 });
  const solution = pair.solve(solveAuto);
  const [first, second] = prepareAsCompared(...graphs, model, {}).map(({ graph, profile }, at) =>
    viewGraphOf(graph, readings[at], { name: at ? name : `${name} (HEAD)` }, profile),
  );
  return { first, second, comparison: pair.describe(solution, solution.ending) };
}

/** What a pane draws, in pixels from its corner: boxes, frames and links, with their lines of text. */
export function drawn(page, pane = 0) {
  return page
    .locator('.pane > svg')
    .nth(pane)
    .evaluate(svg =>
      Object.fromEntries(
        ['node', 'frame', 'edge'].map(kind => [
          `${kind}s`,
          [...svg.querySelectorAll(`.${kind}`)].map(element => {
            const { at } = element.dataset;
            const origin = svg.getBoundingClientRect();
            const holder =
              kind === 'node'
                ? element
                : svg.querySelector(`:is(.frame-heading, .link-label)[data-at="${at}"]`);
            const rows = [...(holder?.querySelectorAll('.row') ?? [])];
            const [box, ...textBoxes] = [
              element.querySelector('.shape, .line'),
              ...rows.map(row => row.querySelector('text')),
            ]
              .map(part => part.getBoundingClientRect())
              .map(({ left, top, right, bottom }) => ({
                left: left - origin.left,
                top: top - origin.top,
                right: right - origin.left,
                bottom: bottom - origin.top,
              }));
            return {
              at: Number(at),
              classes: [...element.classList],
              lines: rows.map(
                row =>
                  (row.matches('.inserted') ? '+' : row.matches('.deleted') ? '-' : '') + row.textContent,
              ),
              box,
              textBoxes,
            };
          }),
        ]),
      ),
    );
}

export const named = (elements, line) =>
  elements.find(({ lines }) => lines.includes(line)) ?? assert.fail(`"${line}" is not drawn`);

export const middleOf = ({ box }) => ({ x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 });

export const holds = (outer, inner, slack = 1) =>
  outer.left <= inner.left + slack &&
  outer.top <= inner.top + slack &&
  inner.right <= outer.right + slack &&
  inner.bottom <= outer.bottom + slack;

export const overlap = (p, q, slack = 1) =>
  p.left + slack < q.right &&
  q.left + slack < p.right &&
  p.top + slack < q.bottom &&
  q.top + slack < p.bottom;

/** No boxes overlap, no box lies across a frame's border, and each text lies in its box. */
export function assertTidy({ nodes, frames }, context = '') {
  nodes.forEach(({ box, lines, textBoxes }, at) => {
    for (const other of nodes.slice(0, at))
      assert.ok(!overlap(box, other.box), `${context}: ${lines} overlaps ${other.lines}`);
    for (const frame of frames)
      assert.ok(
        holds(frame.box, box) || !overlap(frame.box, box),
        `${context}: ${lines} lies across ${frame.lines}`,
      );
    for (const text of textBoxes) assert.ok(holds(box, text, 2), `${context}: ${lines} leaves its box`);
  });
}
