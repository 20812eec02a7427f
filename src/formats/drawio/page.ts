// Which cells of a page are nodes and edges. The others are parts of one: the rows of a table or a class, and an
// edge's further labels. A part's fields are read as `part.ID.FIELD` of its owner, so that no change to it is missed.
import { groupedBy } from '../../graph/collections';
import type { Attributes } from '../../graph/graph';
import { escapeXml } from '../writing/spelling';
import { propertyField, type Cell, type Fields } from './cells';
import { hasStyle, labelLines, PLACEHOLDER, shapeNameOf, styleOf } from './style';

const ROW_SHAPE = /^(text|line|partialRectangle|tableRow)$/;
/** An edge's own label, where `label` has those of its parts too. */
export const OWN_LABEL = 'part.label';
/** The ids of an element's parts, a line each, in the order of the file. */
export const PART_IDS = 'part.ids';
export const PART_FIELD = /^part\.\[(.*?)\]\.(.+)$/s;

export function styled({ fields }: Cell): { attributes: Attributes } {
  return { attributes: fields };
}

/** draw.io gives a new page's layer the id 1, which may get a prefix. */
export function isBaseLayer({ id }: { id: string }): boolean {
  return /(^|-)1$/.test(id);
}

export class PageCells {
  readonly byId: Map<string | undefined, Cell>;
  readonly root?: Cell;
  /** The layer that a page starts with. It is no group, so a page without further layers has none. */
  readonly baseLayer?: Cell;
  /** For each part, the node or edge that it belongs to. */
  readonly owners = new Map<Cell, Cell>();
  private readonly children: Map<string | undefined, Cell[]>;

  /** No cell may lie in itself, or be nested past the limit. */
  constructor(readonly cells: Cell[]) {
    this.byId = new Map(cells.map(cell => [cell.id, cell]));
    this.children = groupedBy(cells, ({ parent }) => parent);
    this.root = cells.find(({ type, parent }) => !type && !this.byId.has(parent));
    const layers = this.root ? this.childrenOf(this.root).filter(({ type }) => !type) : [];
    this.baseLayer = layers.find(isBaseLayer) ?? layers[0];
    for (const cell of cells) for (const part of this.partsOf(cell)) this.owners.set(part, cell);
    for (const [part, owner] of this.owners) this.owners.set(part, this.outermost(owner));
  }

  childrenOf({ id }: Cell): Cell[] {
    return this.children.get(id) ?? [];
  }

  isNode(cell: Cell): boolean {
    return cell.type !== 'edge' && cell !== this.root && cell !== this.baseLayer && !this.owners.has(cell);
  }

  /** The nearest node around a cell. */
  holderOf(cell: Cell): Cell | undefined {
    let around = this.byId.get(cell.parent);
    while (around && !this.isNode(around)) around = this.byId.get(around.parent);
    return around;
  }

  /** A node's or an edge's fields, with its parts and what it inherits. `outer` are the file's own variables. */
  attributesOf(cell: Cell, outer: Map<string, string>): Fields {
    const attributes = this.withInherited(cell, outer);
    const parts = this.partsOf(cell);
    if (!parts.length) return attributes;
    attributes.set(PART_IDS, parts.map(({ id }) => id).join('\n'));
    for (const { id, parent, fields } of parts) {
      for (const [name, value] of fields) attributes.set(`part.[${id}].${name}`, value);
      if (parent !== cell.id) attributes.set(`part.[${id}].cell.parent`, parent!);
    }
    const direct = parts.filter(({ parent }) => parent === cell.id);
    const lines = direct.flatMap(part => this.linesOf(part, outer));
    if (!lines.length) return attributes;
    if (cell.type !== 'edge') return attributes.set('rows', lines.join('\n'));
    const own = cell.fields.get('label');
    if (own !== undefined) attributes.set(OWN_LABEL, own);
    const isHtml = styleOf(styled(cell), 'html') === '1';
    const labels = [
      { along: cell.fields.get('geometry.x'), texts: own === undefined ? [] : [own] },
      ...direct.map(part => ({
        along: part.fields.get('x'),
        texts: this.linesOf(part, outer).map(line => (isHtml ? escapeXml(line) : line)),
      })),
    ];
    // In their order along the edge, so that exchanging the multiplicities `1` and `n` between the ends is a change.
    const texts = labels
      .sort((p, q) => (Number(p.along) || 0) - (Number(q.along) || 0))
      .flatMap(label => label.texts);
    return attributes.set('label', texts.join('\n'));
  }

  /** A row of a table is one line, with a bar between its cells. */
  linesOf(part: Cell, outer: Map<string, string>): string[] {
    const own = labelLines({ attributes: this.withInherited(part, outer) });
    const cells = this.childrenOf(part).map(cell => this.linesOf(cell, outer).join(' '));
    const line = [...cells, own.join(' ')].filter(Boolean).join(' | ');
    return !cells.length ? own : line ? [line] : [];
  }

  private outermost(cell: Cell): Cell {
    const owner = this.owners.get(cell);
    return owner ? this.outermost(owner) : cell;
  }

  private partsOf(cell: Cell): Cell[] {
    const hasRows =
      cell.type === 'vertex' && /^(stack|table)Layout$/.test(styleOf(styled(cell), 'childLayout'));
    if (cell.type !== 'edge' && !hasRows) return [];
    return this.childrenOf(cell).flatMap(child => {
      const all = this.withDescendants(child);
      const isPart = (each: Cell): boolean =>
        each.type === 'vertex' &&
        (!hasRows || hasStyle(styled(each), 'text') || ROW_SHAPE.test(shapeNameOf(styled(each))));
      return all.every(isPart) ? all : [];
    });
  }

  private withDescendants(cell: Cell): Cell[] {
    return [cell, ...this.childrenOf(cell).flatMap(child => this.withDescendants(child))];
  }

  /** A placeholder that a cell has no property for takes that of the nearest cell around it. It is read as `%NAME%`. */
  private withInherited(cell: Cell, outer: Map<string, string>): Fields {
    const fields = new Map(cell.fields);
    if (fields.get('placeholders') !== '1') return fields;
    for (const [whole, name] of String(fields.get('label') ?? '').matchAll(PLACEHOLDER)) {
      const field = propertyField(name);
      let giver: Cell | undefined = cell;
      while (giver && !giver.fields.has(field)) giver = this.byId.get(giver.parent);
      const value = giver ? giver.fields.get(field) : outer.get(name);
      if (giver !== cell && value !== undefined) fields.set(whole, value);
    }
    return fields;
  }
}
