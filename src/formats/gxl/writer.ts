import { isFromGraphviz } from './graphviz';
import { structureOf, type HasAttributes } from '../../graph/structure';
import type { Value } from '../../graph/value';
import { XML_NAME } from './settings';
import type { FreeIds } from '../writing/ids';
import type { Plan } from '../writing/plan';
import { isWholeNumber } from '../writing/spelling';
import { TEXT } from '../writing/tree/dialect';
import { XmlDialect, type Vocabulary } from '../xml/writer/dialect';
import type { XmlPart } from '../xml/writer/part';

export class GxlDialect extends XmlDialect {
  protected readonly words: Vocabulary = {
    source: ['from', '_from'],
    target: ['to', '_to'],
    isDirected: 'isdirected',
    edgeMode: 'edgemode',
    hyperedge: 'rel',
    hyperend: 'relend',
    hyperendTarget: ['target', 'id'],
    hyperendDirection: 'direction',
  };

  /** Such a file is read as DOT: each node has a name, and an empty value is none. */
  private readonly isFromGraphviz = isFromGraphviz(this.file.text);
  protected override readonly dialectMarker = this.isFromGraphviz
    ? '<edge from="(end)" to="(end)" isdirected="true" id="(end)--(end)"/>'
    : '';

  private readonly hasValidIds = this.file.graph.nodes.every(
    node => structureOf(node) || XML_NAME.test(node.id),
  );
  private readonly original = new Set(this.file.root.descendants());

  identity(part: XmlPart): string {
    return part.name === 'attr' ? `attr ${part.field('name')} ${part.field('kind')}` : part.name;
  }

  prepare(_plan: Plan, elements: [XmlPart, HasAttributes][]): void {
    if (!this.isFromGraphviz) return;
    for (const [part, planned] of elements)
      if (part.name === 'node' && !structureOf(planned) && !planned.attributes.has('name'))
        planned.attributes = new Map(planned.attributes).set('name', this.idOf(part)!);
  }

  /** In a file whose ids are XML names, as the DTD asks, a new id is one too. */
  override giveId(part: XmlPart, wish: string, ids: FreeIds): void {
    const name = wish.replace(/[^\p{L}\p{N}_:.-]/gu, '_').replace(/^(?![\p{L}_:])/u, '_');
    super.giveId(part, this.hasValidIds && part.name !== 'edge' ? name : wish, ids);
  }

  /** A graph says that it has relations, and that its edges may differ in direction. */
  override finish(): void {
    for (const graph of this.file.root.descendants()) {
      if (graph.name !== 'graph') continue;
      const added = graph.elements.filter(part => !this.original.has(part));
      const mode = graph.field('edgemode') ?? 'directed';
      const isAgainst = (part: XmlPart): boolean => part.field('isdirected') === String(mode !== 'directed');
      if (added.some(({ name }) => name === 'rel')) graph.setField('hypergraph', 'true');
      if (/^(un)?directed$/.test(mode) && added.some(isAgainst)) graph.setField('edgemode', `default${mode}`);
    }
    super.finish();
  }

  unset(part: XmlPart, name: string): void {
    if (this.isFromGraphviz) this.addAttribute(part, name, '');
  }

  protected describe(owner: XmlPart, name: string, value: Value): void {
    const attr = this.element('attr');
    attr.setField('name', name);
    attr.append(this.valueElement(value), this.file.step);
    this.addDescription(owner, attr);
  }

  private valueElement(value: Value): XmlPart {
    if (typeof value === 'object' && value.kind !== 'number') {
      const collection = this.element(value.kind);
      for (const item of value.items) collection.append(this.valueElement(item), this.file.step);
      return collection;
    }
    const number = isWholeNumber(value) ? 'int' : 'float';
    const element = this.element(
      typeof value === 'string' ? 'string' : typeof value === 'boolean' ? 'bool' : number,
    );
    element.setField(TEXT, value);
    return element;
  }
}
