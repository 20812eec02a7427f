import { isFromGraphviz } from './graphviz';
import { structureOf, type HasAttributes } from '../../graph/structure';
import type { Value } from '../../graph/value';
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
  protected override readonly trademark = this.isFromGraphviz
    ? '<edge from="(end)" to="(end)" isdirected="true" id="(end)--(end)"/>'
    : '';

  identity(part: XmlPart): string {
    return part.name === 'attr' ? `attr ${part.field('name')} ${part.field('kind')}` : part.name;
  }

  prepare(_plan: Plan, elements: [XmlPart, HasAttributes][]): void {
    if (!this.isFromGraphviz) return;
    for (const [part, planned] of elements)
      if (part.name === 'node' && !structureOf(planned) && !planned.attributes.has('name'))
        planned.attributes = new Map(planned.attributes).set('name', this.idOf(part)!);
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
