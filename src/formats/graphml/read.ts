import type { Value } from '../../graph/value';
import type { AttributeMap, GraphBuilder } from '../builder';
import type { Report } from '../report';
import { addAttribute } from '../values';
import { flatten, xmlAttribute } from '../xml/attributes';
import { enclosingGraph, XmlGraphWalk } from '../xml/graph-walk';
import type { XmlElement } from '../xml/parse';
import { directionBy, TRUTH, typedText } from '../xml/typed-text';

interface Key {
  name: string;
  type: string;
  domain: string;
  fallback?: XmlElement;
}

const EDGE_DEFAULTS = new Map([
  ['directed', true],
  ['undirected', false],
]);

export function readGraphml(builder: GraphBuilder): void {
  const { report } = builder;
  const keys = new Map<string, Key>();
  const keysWithDefaults: Key[] = [];

  function declare(element: XmlElement): boolean {
    const id = element.tag === 'key' ? xmlAttribute(element, 'id') : undefined;
    if (id === undefined) return false;
    const key: Key = {
      name: xmlAttribute(element, 'attr.name') ?? xmlAttribute(element, 'yfiles.type') ?? id,
      type: xmlAttribute(element, 'attr.type')?.toLowerCase() ?? 'string',
      domain: xmlAttribute(element, 'for')?.toLowerCase() ?? 'all',
      fallback: element.children.find(child => child.tag === 'default'),
    };
    keys.set(id, key);
    if (key.fallback) keysWithDefaults.push(key);
    for (const child of element.children) {
      if (child !== key.fallback) flatten(child, builder.attributes, `${key.name}.`);
    }
    return true;
  }

  function describe(element: XmlElement, children: XmlElement[], into: AttributeMap, prefix: string): void {
    const given = new Set<Key>();
    for (const child of children) {
      const id = child.tag === 'data' ? xmlAttribute(child, 'key') : undefined;
      if (id === undefined) {
        flatten(child, into, prefix);
        continue;
      }
      const key = keys.get(id) ?? { name: id, type: 'string', domain: 'all' };
      given.add(key);
      readData(child, key, into, prefix, report);
    }
    for (const key of keysWithDefaults) {
      const applies = key.domain === element.tag || (key.domain === 'all' && element.depth > 0);
      if (applies && !given.has(key)) readData(key.fallback!, key, into, prefix, report);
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

function readData(data: XmlElement, key: Key, into: AttributeMap, prefix: string, report: Report): void {
  if (data.text || !data.children.length)
    addAttribute(into, prefix + key.name, typedText(data, key.type, report));
  if (!data.children.length) return;
  const paths = new Map<string, Value>();
  for (const child of data.children) flatten(child, paths);
  for (const [path, value] of paths) {
    const short = yedName(path);
    addAttribute(into, prefix + (short && !into.has(prefix + short) ? short : path), value);
  }
}

/** yEd keeps labels and geometry deep in its graphics. They get the names that other formats use. */
function yedName(path: string): string | undefined {
  return /\.(Node|Edge)Label$/.test(path) ? 'label' : /^\w+\.Geometry\.(x|y|width|height)$/.exec(path)?.[1];
}
