// yEd keeps labels and geometry deep in its graphics. They get the names that other formats use.
import type { Value } from '../../graph/value';
import type { AttributeMap } from '../builder';
import { addAttribute } from '../values';
import { flatten, xmlAttribute } from '../xml/attributes';
import type { XmlElement } from '../xml/parse';

/** yEd's labels, and yEd Live's in an element or an XML attribute. */
export const LABEL = /\.(Node|Edge)Label$|^(List\.)?Label\.(Label\.)?Text$/;
const GEOMETRY = /^(?:\w+\.Geometry|RectD)\.(x|y|width|height)$/i;
/** yEd stores two sets of graphics for a group, open and closed. This is the prefix of the set that is not shown. */
export const INACTIVE = 'Inactive.';

/** Keeps the XML inside a `<data>` by its paths. */
export function readGraphics(data: XmlElement, into: AttributeMap, prefix: string): void {
  const paths: AttributeMap = new Map();
  for (const child of data.children) {
    const [realizers] = child.children;
    if (child.children.length !== 1 || realizers.tag !== 'realizers') {
      flatten(child, paths);
      continue;
    }
    const active = Number(xmlAttribute(realizers, 'active'));
    const shown = realizers.children[active] ?? realizers.children[0];
    for (const each of realizers.children) flatten(each, paths, each === shown ? '' : INACTIVE);
  }
  for (const [path, value] of paths) {
    const short = path.startsWith(INACTIVE) ? undefined : shortName(path);
    if (!short || into.has(prefix + short)) {
      addAttribute(into, prefix + path, value);
      continue;
    }
    // A UML box or an edge may have several labels.
    const values = short === 'label' ? itemsOf(value) : [value];
    values.forEach((item, at) => addAttribute(into, `${prefix}${short}${at ? at + 1 : ''}`, item));
  }
}

export function isShortName(name: string): boolean {
  return /^(label|x|y|width|height)$/.test(name);
}

function shortName(path: string): string | undefined {
  return LABEL.test(path) ? 'label' : GEOMETRY.exec(path)?.[1].toLowerCase();
}

function itemsOf(value: Value): Value[] {
  return typeof value === 'object' && value.kind !== 'number' ? value.items : [value];
}
