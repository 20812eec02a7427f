import type { Span } from '../../graph/graph';
import { LOOSE, LOOSE_ENDS, looseValue, PORTS } from '../../graph/loose-ends';
import { PAGE_NAME } from '../../graph/pages';
import { STRUCTURE } from '../../graph/structure';
import { structure, type GraphBuilder, type Section } from '../builder';
import type { PageRecord } from '../descriptor';
import { MAX_NESTING, TOO_DEEP } from '../limits';
import { openingOf } from '../opening';
import { Abort, quote } from '../report';
import { cellsOf, type Cell } from './cells';
import { canvasOf, documentOf, type Diagram } from './document';
import { PageCells, styled } from './page';
import { asRead, labelLines } from './style';

export function pagesOf(text: string): PageRecord[] {
  const { attributes, diagrams } = documentOf(text, openingOf(text).root!);
  return diagrams.map(diagram => ({
    id: diagram.id,
    name: diagram.name,
    span: diagram.span,
    read: (builder, section) => readPage(builder, section, diagram, attributes.vars),
  }));
}

function readPage(builder: GraphBuilder, section: Section, diagram: Diagram, variables?: string): void {
  const { model, spanOf } = diagram.open();
  const page = new PageCells(validCells(cellsOf(model, spanOf), builder));
  const outer = variablesIn(variables).set('page', diagram.name);

  if (diagram.name) section.attributes.set(PAGE_NAME, diagram.name);
  if (variables) section.attributes.set('variables', variables);
  for (const [name, value] of canvasOf(model)) section.attributes.set(name, value);
  for (const [name, value] of page.root?.fields ?? []) section.attributes.set(`root.${name}`, value);
  for (const [name, value] of page.baseLayer?.fields ?? []) section.attributes.set(`layer.${name}`, value);

  const nodes = new Map<Cell | undefined, number>();
  for (const cell of page.cells.filter(each => page.isNode(each))) {
    const attributes = page.attributesOf(cell, outer);
    if (!cell.type) attributes.set(STRUCTURE, 'layer');
    nodes.set(cell, builder.addNode(cell.id, attributes, cell.span));
  }
  for (const [cell, node] of nodes) {
    const holder = nodes.get(page.holderOf(cell!));
    if (holder !== undefined) builder.addContainment(holder, node, cell!.span);
  }

  let anchor: number | undefined;
  const anchorAt = ({ start }: Span): number =>
    (anchor ??= builder.addUnnamedNode(LOOSE_ENDS, structure('anchor'), { start, end: start }));
  for (const cell of page.cells.filter(({ type }) => type === 'edge')) {
    const attributes = page.attributesOf(cell, outer);
    if (cell.parent !== undefined && cell.parent !== page.baseLayer?.id)
      attributes.set('cell.parent', cell.parent);
    const ends = asRead(styled(cell), ['source', 'target'] as const).map((end, at) => {
      const id = cell[end];
      const met = page.byId.get(id);
      const node = nodes.get((met && page.owners.get(met)) ?? met);
      if (id !== undefined && !met) {
        const message = `No cell has the id ${quote(id)}, so the edge ${quote(cell.id)} is read with a loose end.`;
        builder.report.add('warning', message, cell.span);
      }
      if (id !== undefined && !nodes.has(met)) attributes.set(`cell.${end}`, id);
      const port = met && !nodes.has(met) && portName(page, met, outer);
      if (port) attributes.set(PORTS[at], port);
      return node;
    });
    const loose = looseValue(ends.map(end => end === undefined));
    if (loose) attributes.set(LOOSE, loose);
    const [source, target] = ends.map((end, at) => end ?? ends[1 - at] ?? anchorAt(cell.span));
    builder.addEdge({ id: cell.id, source, target, directed: true, attributes, span: cell.span });
  }
}

/** What an edge ends at, if that is no node: a row, or another edge. */
function portName(page: PageCells, met: Cell, outer: Map<string, string>): string | undefined {
  const owner = page.owners.get(met) ?? met;
  // The text of a whole compartment changes too often to say which row is meant.
  const lines = owner.type === 'edge' ? undefined : page.linesOf(met, outer);
  if (lines) return lines.length === 1 ? lines[0] : undefined;
  const names = [owner.source, owner.target].map(id => {
    const end = page.byId.get(id);
    return (end && labelLines(styled(end))[0]) || '…';
  });
  return `the edge ${names.join(' – ')}`;
}

function variablesIn(json = '{}'): Map<string, string> {
  try {
    return new Map(Object.entries(JSON.parse(json) as object).map(([name, value]) => [name, String(value)]));
  } catch {
    return new Map();
  }
}

/** Refuses what draw.io cannot open either: two cells with one id, and a cell that lies in itself. */
function validCells(cells: Cell[], builder: GraphBuilder): Cell[] {
  const byId = new Map<string | undefined, Cell>();
  for (const cell of cells) {
    const earlier = byId.get(cell.id);
    if (earlier) builder.reportDuplicate('error', cell.id, cell.span, earlier.span);
    else byId.set(cell.id, cell);
  }
  for (const cell of byId.values()) {
    let depth = 0;
    for (let around = byId.get(cell.parent); around; around = byId.get(around.parent)) {
      if (around === cell) throw new Abort(`The cell ${quote(cell.id)} lies inside itself.`, cell.span);
      if (++depth > MAX_NESTING) throw new Abort(TOO_DEEP, cell.span);
    }
  }
  return [...byId.values()];
}
