import type { GraphElement } from '../../graph/graph';
import { STRUCTURE } from '../../graph/structure';
import { formatValue } from '../../graph/value';
import { plural } from '../../graph/wording';
import type { AttributeMap, EdgeDraft, GraphBuilder } from '../builder';
import { quote } from '../report';
import { addAttribute } from '../values';
import { headerOf, type Header } from './header';
import { showsDecimalComma, valueOfCell } from './numbers';
import { forEachRow, spanOfCell, usesQuoting, type TableRow } from './rows';

/** A column that holds an attribute. */
interface Column {
  at: number;
  name: string;
  hasDecimalCommas: boolean;
}

type Values = Pick<GraphElement, 'spellings'> & { attributes: AttributeMap };

/** Gephi's column `Type` holds these. Any other value there is an attribute. */
const DIRECTION = /^(un)?directed$/i;

export function readEdgeList(builder: GraphBuilder): void {
  const { text } = builder.report;
  const header = headerOf(text)!;
  const rows: TableRow[] = [];
  const addRow = (row: TableRow): void => {
    builder.spend(0, row, rows.length);
    rows.push(row);
  };
  const hasQuoting = usesQuoting(text, header.start, header.delimiter);
  // The rows before a fault are still read.
  builder.report.attempt(() => forEachRow(text, header.start, header.delimiter, addRow, hasQuoting));
  const names = rows.shift();
  if (!names) return;
  const section = builder.startGraph(undefined, { start: names.start, end: names.end });
  if (header.titles.length) section.attributes.set('title', header.titles.join('\n'));
  const columns = columnsOf(header, names.cells, rows);
  const typeAt = names.cells.findIndex(name => /^type$/i.test(name));
  const nodeAt = (row: TableRow, column: number): number => {
    const name = row.cells[column];
    return (
      section.nodeIds.get(name) ??
      builder.addNode(name, new Map([['name', name]]), spanOfCell(text, row, column))
    );
  };

  for (const row of rows) {
    const { cells } = row;
    if (/^[#%]/.test(cells[0]) && !cells.slice(1).some(Boolean) && cells.length < names.cells.length)
      continue;
    const span = { start: row.start, end: row.end };
    const fault = faultIn(cells, names.cells, header);
    if (fault) {
      builder.report.add('error', `Broken edge list: ${fault}`, span);
      continue;
    }
    const direction = DIRECTION.exec(cells[typeAt] ?? '');
    if (direction) cells[typeAt] = '';
    const source = nodeAt(row, cells[header.source] ? header.source : header.target);
    if (!cells[header.source] || !cells[header.target]) {
      const node = builder.nodes[source];
      const values = { attributes: new Map(node.attributes), spellings: node.spellings };
      Object.assign(node, addValues(values, cells, columns, 'row.name'), { span });
      continue;
    }
    const target = nodeAt(row, header.target);
    const { attributes, spellings } = addValues({ attributes: new Map() }, cells, columns, 'name');
    const directed = direction ? !direction[1] : header.isDirected;
    const edge: EdgeDraft = { source, target, directed, attributes: builder.share('edge', attributes), span };
    if (spellings) edge.spellings = spellings;
    builder.addEdge(edge);
  }
}

function columnsOf({ source, target, delimiter }: Header, names: string[], rows: TableRow[]): Column[] {
  const decimalCommas = new Set<number>();
  for (const { cells } of rows)
    cells.forEach((cell, at) => showsDecimalComma(cell, delimiter) && decimalCommas.add(at));
  const isNumbered = !names[0] && startWithRowNumbers(rows);
  return names.flatMap((name, at) =>
    at === source || at === target || (at === 0 && isNumbered)
      ? []
      : { at, name: name || `column ${at + 1}`, hasDecimalCommas: decimalCommas.has(at) },
  );
}

/**
 * pandas and R number the rows in a first column with no name, where one new row changes all that follow. The
 * numbers of a filtered table have gaps. Those that repeat or start high, as years do, are data.
 */
function startWithRowNumbers(rows: TableRow[]): boolean {
  const firsts = rows.map(({ cells }) => cells[0]).filter(Boolean);
  return (
    firsts.every(cell => /^\d+$/.test(cell)) &&
    new Set(firsts).size === firsts.length &&
    firsts.some(cell => Number(cell) <= rows.length)
  );
}

function faultIn(
  cells: string[],
  names: string[],
  { source, target, delimiter }: Header,
): string | undefined {
  if (cells.length > names.length && cells.slice(names.length).some(Boolean))
    return `${describeCounts(cells, names)} A value with ${quote(delimiter)} in it needs quotes.`;
  if (cells.length <= Math.max(source, target))
    return `${describeCounts(cells, names)} Cells are separated by ${quote(delimiter)}.`;
  if (!cells[source] && !cells[target])
    return `the row has neither ${quote(names[source])} nor ${quote(names[target])}.`;
  return undefined;
}

function describeCounts(cells: string[], names: string[]): string {
  return `the row has ${plural(cells.length, 'cell')}, and the header ${names.length}.`;
}

/** `nameKey` is the attribute for a column `name`, since a node has its id under that. */
function addValues(values: Values, cells: string[], columns: Column[], nameKey: string): Values {
  for (let next = 0; columns[next]?.at < cells.length; next++) {
    const { at, name, hasDecimalCommas } = columns[next];
    if (!cells[at]) continue;
    const key = name === 'name' ? nameKey : name === STRUCTURE ? `row.${name}` : name;
    const [value, spelling] = valueOfCell(cells[at], name, hasDecimalCommas);
    addAttribute(values.attributes, key, value, 'seq');
    if (typeof value !== 'string' && spelling !== formatValue(value))
      values.spellings = { ...values.spellings, [key]: spelling };
  }
  return values;
}
