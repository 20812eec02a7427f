import type { HasAttributes } from '../../../graph/structure';
import { isNumber, valueKey, type Value } from '../../../graph/value';
import type { Plan } from '../../writing/plan';
import { isWholeNumber } from '../../writing/spelling';
import { TEXT } from '../../writing/tree/dialect';
import { XmlDialect, type Vocabulary } from '../../xml/writer/dialect';
import { defaultOf, exceedsInt, Keys, serves, type Key } from './keys';
import { parseElement, type XmlPart } from '../../xml/writer/part';

/** An element, and the attributes that it is to have under a prefix. */
interface Owner extends HasAttributes {
  part: XmlPart;
  prefix: string;
}

const WHOLE = /^(int|integer|long|short)$/;
const REAL = /^(float|double|real)$/;

function typeOf(value: Value): string {
  if (isNumber(value)) return isWholeNumber(value) ? 'long' : 'double';
  return typeof value === 'boolean' ? 'boolean' : 'string';
}

/** Whether a key of one type holds all values of another. */
function holds(type: string, other: string): boolean {
  return (
    type === other ||
    (WHOLE.test(other) && WHOLE.test(type)) ||
    (REAL.test(type) && (REAL.test(other) || WHOLE.test(other)))
  );
}

export class GraphmlDialect extends XmlDialect {
  protected readonly words: Vocabulary = {
    source: ['source'],
    target: ['target'],
    isDirected: 'directed',
    edgeMode: 'edgedefault',
    hyperedge: 'hyperedge',
    hyperend: 'endpoint',
    hyperendTarget: ['node'],
    hyperendDirection: 'type',
  };
  private readonly keys = new Keys(this.file);
  private readonly donorKeys = this.donor && new Keys(this.donor);

  override isMember(part: XmlPart): boolean {
    return part.name === 'key' || super.isMember(part);
  }

  override isSyntax(part: XmlPart, field: string): boolean {
    return (part.name === 'data' && field === 'key') || super.isSyntax(part, field);
  }

  /** Values of two types are not the same kind of thing: the text of one may not fit the other's key. */
  identity(part: XmlPart, isDonors: boolean): string {
    if (part.name !== 'data') return part.name === 'port' ? `port ${part.field('name')}` : part.name;
    const key = (isDonors ? this.donorKeys! : this.keys).of(part, part.parent!.name);
    return `data ${key?.name ?? part.field('key')} ${key?.type.replace(WHOLE, 'long').replace(REAL, 'double')}`;
  }

  override copy(part: XmlPart): XmlPart {
    const copy = super.copy(part);
    for (const data of [copy, ...copy.descendants()]) {
      const tag = (data.parent ?? part.parent)?.name ?? '';
      const key = data.name === 'data' && this.donorKeys!.of(data, tag);
      if (!key) continue;
      const declaration = (): XmlPart =>
        this.file.copyFrom(this.donor!, key.part, ({ name }) => name === 'default');
      data.setField('key', this.keyFor(key.name, key.type, tag, declaration).id);
    }
    return copy;
  }

  prepare(plan: Plan, elements: [XmlPart, HasAttributes][]): void {
    const owners: Owner[] = elements.flatMap(([part, { attributes }]) => [
      { part, attributes, prefix: '' },
      ...part.elements.flatMap(graph =>
        graph.name === 'graph' && part.name !== 'graph' ? { part: graph, attributes, prefix: 'graph.' } : [],
      ),
    ]);
    const tops = this.topGraphs();
    if (tops.length === 1) owners.push({ part: tops[0], attributes: plan.attributes, prefix: '' });
    for (const key of this.keys.all) if (defaultOf(key)) this.adjustDefault(key, owners);
  }

  override finish(): void {
    this.keys.dropUnused();
    this.widenKeys();
    super.finish();
  }

  protected override nestedId(hostId: string): string {
    return `${hostId}:`;
  }

  protected override declarationsFor(element: string): string {
    const bearing = this.keys.all.filter(key => key.part.children.length || element.includes(key.id));
    return bearing.map(({ part }) => part.text()).join('');
  }

  protected describe(owner: XmlPart, name: string, value: Value): void {
    // A `<data>` that only repeats its key's default may still be there, and is removed too.
    for (const data of owner.elements)
      if (data.name === 'data' && !data.elements.length && this.keys.of(data, owner.name)?.name === name)
        data.remove();
    if (typeof value === 'object' && value.kind === 'bag')
      value.items.forEach(item => this.addValue(owner, name, item));
    else if (!this.drawWithYed(owner, name, value)) this.addValue(owner, name, value);
  }

  /** An `int` has 32 bits, so a key that got a larger value becomes a `long`. */
  private widenKeys(): void {
    if (!/>\s*-?\d{10,}\s*</.test(this.file.root.text())) return;
    for (const data of this.file.root.descendants()) {
      const key = data.name === 'data' && this.keys.of(data, data.parent!.name);
      if (key && key.type === 'int' && exceedsInt(data)) key.part.setField('attr.type', (key.type = 'long'));
    }
  }

  private addValue(owner: XmlPart, name: string, value: Value): void {
    const declaration = (): XmlPart => {
      const key = this.element('key');
      for (const field of [
        ['id', name],
        ['for', owner.name],
        ['attr.name', name],
        ['attr.type', typeOf(value)],
      ])
        key.setField(field[0], field[1]);
      return key;
    };
    this.addData(owner, this.keyFor(name, typeOf(value), owner.name, declaration)).setField(TEXT, value);
  }

  private addData(owner: XmlPart, key: Key): XmlPart {
    const data = this.element('data');
    data.setField('key', key.id);
    this.addDescription(owner, data);
    return data;
  }

  private keyFor(name: string, type: string, tag: string, declaration: () => XmlPart): Key {
    const namesakes = this.keys.all.filter(key => key.name === name && serves(key, tag));
    const fitting = namesakes.find(key => key.type === type) ?? namesakes.find(key => holds(key.type, type));
    if (fitting) return fitting;
    const narrow = REAL.test(type) && namesakes.find(key => WHOLE.test(key.type));
    if (narrow) narrow.part.setField('attr.type', (narrow.type = 'double'));
    if (narrow) return narrow;
    const part = declaration();
    // A key with no name of its own is known by its id, which may have to change.
    if (!part.field('attr.name', 'yfiles.type')) part.setField('attr.name', name);
    return this.keys.declare(part, part.field('id')!);
  }

  /** yEd shows a label and a position only if they are in its own graphics. */
  private drawWithYed(owner: XmlPart, name: string, value: Value): boolean {
    const isNode = owner.name === 'node';
    const isDrawn =
      name === 'label'
        ? typeof value === 'string'
        : isNode && /^(x|y|width|height)$/.test(name) && isNumber(value);
    const key = this.keys.all.find(({ part }) => part.field('yfiles.type') === `${owner.name}graphics`);
    const isPlain = this.keys.all.some(each => each.name === name && serves(each, owner.name));
    if (!isDrawn || !key || isPlain || !this.top.fields().has('xmlns:y')) return false;
    const data = owner.elements.find(child => child.field('key') === key.id) ?? this.addData(owner, key);
    const childOf = (parent: XmlPart, tag: string, found?: XmlPart): XmlPart => {
      found ??= parent.elements.find(child => child.name === tag.toLowerCase());
      if (!found)
        parent.append(
          (found = Object.assign(parseElement(`<y:${tag}/>`), { lead: parent.lineBreak })),
          this.file.step,
        );
      return found;
    };
    const shape = childOf(data, isNode ? 'ShapeNode' : 'PolyLineEdge', data.elements[0]);
    if (name === 'label') childOf(shape, isNode ? 'NodeLabel' : 'EdgeLabel').setField(TEXT, value);
    else childOf(shape, 'Geometry').setField(name, value);
    return true;
  }

  /** A default changes if all that take it want one other value, and goes if any element must lack it. */
  private adjustDefault(key: Key, owners: Owner[]): void {
    const served = owners.filter(({ part }) => serves(key, part.name));
    const fallback = defaultOf(key)!;
    if (fallback.elements.length) return;
    const wanted = served.map(({ attributes, prefix }) => attributes.get(prefix + key.name));
    if (wanted.includes(undefined)) return fallback.remove();
    const inherited = wanted.filter(
      (_, at) => !served[at].part.elements.some(data => data.field('key') === key.id),
    );
    const [value] = inherited as Value[];
    const written = fallback.fields().get(TEXT) ?? '';
    const isWritten =
      typeof value === 'number'
        ? Number(written) === value
        : typeof value === 'boolean'
          ? /^(true|1)$/i.test(written) === value
          : written === value;
    if (
      inherited.length > 1 &&
      !isWritten &&
      holds(key.type, typeOf(value)) &&
      inherited.every(other => valueKey(other!) === valueKey(value))
    )
      fallback.setField(TEXT, value);
  }
}
