import type { AttributeMap, GraphBuilder } from '../builder';
import { xmlAttribute } from '../xml/attributes';
import type { XmlElement } from '../xml/parse';
import { readGxlAttributes } from './attributes';

/** A graph's `<attr kind="node">` and `<attr kind="edge">`, which Graphviz writes for its members' defaults. */
export class GxlDefaults {
  private readonly byGraph = new WeakMap<XmlElement, Map<string, AttributeMap>>();

  constructor(private readonly builder: GraphBuilder) {}

  /** Takes the element if it is a default. */
  declare(attr: XmlElement): boolean {
    const kind = attr.tag === 'attr' && attr.parent?.tag === 'graph' && xmlAttribute(attr, 'kind');
    const name = kind && xmlAttribute(attr, 'name');
    if (!name || (kind !== 'node' && kind !== 'edge')) return false;
    const byKind = this.byGraph.get(attr.parent!) ?? new Map<string, AttributeMap>();
    const defaults = byKind.get(kind) ?? new Map();
    this.byGraph.set(attr.parent!, byKind.set(kind, defaults));
    const attributes = { name: name.replace(`${kind}:`, '') };
    readGxlAttributes([{ ...attr, attributes }], defaults, '', this.builder.report);
    return true;
  }

  /** Those of the graphs around a member, the nearest first. */
  of(member: XmlElement): AttributeMap[] {
    const found: AttributeMap[] = [];
    for (let around = member.parent; around; around = around.parent) {
      const defaults = this.byGraph.get(around)?.get(member.tag);
      if (defaults) found.push(defaults);
    }
    return found;
  }
}
