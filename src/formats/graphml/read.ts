import type { AttributeMap, GraphBuilder } from '../builder';
import { exchanging } from '../orientation';
import { addAttribute } from '../values';
import { flatten, xmlAttribute } from '../xml/attributes';
import { enclosingGraph, XmlGraphWalk } from '../xml/graph-walk';
import type { XmlElement } from '../xml/parse';
import { directionBy, TRUTH, typedText } from '../xml/typed-text';
import { isShortName, readGraphics } from './graphics';
import { Keys, type Key } from './keys';

const EDGE_DEFAULTS = new Map([
  ['directed', true],
  ['undirected', false],
]);

export function readGraphml(builder: GraphBuilder): void {
  const { report } = builder;
  const keys = new Keys(report.text);
  const defaults = new Map<Key, AttributeMap>();
  builder.reversal = exchanging([['sourceport', 'targetport']]);

  function declare(element: XmlElement): boolean {
    const key = keys.declare(element);
    if (!key) return false;
    for (const child of element.children) {
      if (child.tag !== 'default') flatten(child, builder.attributes, `${key.name}.`);
    }
    return true;
  }

  function readData(data: XmlElement, key: Key, into: AttributeMap, prefix: string): void {
    if (data.text || !data.children.length)
      addAttribute(into, prefix + key.name, typedText(data, key.type, report));
    if (data.children.length) readGraphics(data, into, prefix);
  }

  function addDefault(key: Key, element: XmlElement, into: AttributeMap, prefix: string): void {
    let values = defaults.get(key);
    if (!values) {
      defaults.set(key, (values = new Map()));
      readData(key.fallback!, key, values, '');
    }
    builder.spend(values.size, element);
    for (const [name, value] of values) {
      // Two keys may share a name, as when networkx writes one for each type.
      if (!into.has(prefix + name)) into.set(prefix + name, value);
    }
  }

  function describe(element: XmlElement, children: XmlElement[], into: AttributeMap, prefix: string): void {
    const given = new Set<Key>();
    // Data named `label` or `x` keeps that name, whether it is written before yEd's graphics or after them.
    const claimsShortName = (child: XmlElement): boolean =>
      child.tag === 'data' &&
      !child.children.length &&
      isShortName(keys.find(xmlAttribute(child, 'key') ?? '', element.tag).name);
    const hasGraphics = children.some(child => child.children.length);
    for (const child of hasGraphics
      ? children.toSorted((p, q) => Number(claimsShortName(q)) - Number(claimsShortName(p)))
      : children) {
      const id = child.tag === 'data' ? xmlAttribute(child, 'key') : undefined;
      if (id === undefined) {
        flatten(child, into, prefix, child.tag === 'port' ? 'bag' : 'seq');
        continue;
      }
      const key = keys.find(id, element.tag);
      given.add(key);
      readData(child, key, into, prefix);
    }
    for (const domain of element.depth > 0 ? [element.tag, 'all'] : [element.tag]) {
      for (const key of keys.withDefaults(domain))
        if (!given.has(key)) addDefault(key, element, into, prefix);
    }
  }

  new XmlGraphWalk(builder, {
    source: ['source'],
    target: ['target'],
    hyperedgeTag: 'hyperedge',
    hyperendTag: 'endpoint',
    hyperendTarget: ['node'],
    hyperendDirection: 'type',
    graphSyntax: ['id', 'edgedefault'],
    edgeSyntax: ['directed'],
    // networkx numbers the edges between each two nodes from 0.
    uniqueEdgeIds: false,
    isDirected: edge =>
      directionBy(edge, 'directed', TRUTH, report.text) ??
      directionBy(enclosingGraph(edge), 'edgedefault', EDGE_DEFAULTS, report.text) ??
      true,
    describe,
    declare,
  }).run();
}
