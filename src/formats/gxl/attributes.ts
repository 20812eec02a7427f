import type { Collection, Value } from '../../graph/value';
import type { AttributeMap } from '../builder';
import type { Report } from '../report';
import { addAttribute, guessValue, pathTo } from '../values';
import { flatten, keepXmlAttributes, startTagOf, xmlAttribute } from '../xml/attributes';
import type { XmlElement } from '../xml/parse';
import { isScalarType, typedText } from '../xml/typed-text';

const COLLECTIONS = ['seq', 'tup', 'set', 'bag'];
const ATTR_SYNTAX = ['name', 'id'];

/** Reads `<attr>` and `<type>` elements, and keeps any others by their paths. */
export function readGxlAttributes(
  children: XmlElement[],
  into: AttributeMap,
  prefix: string,
  report: Report,
): void {
  for (const child of children) if (child.tag === 'attr') readAttr(child, into, prefix, report);
  const typeName = into.has(`${prefix}type`) ? `${prefix}xlink:type` : `${prefix}type`;
  for (const child of children) {
    const link = child.tag === 'type' ? xmlAttribute(child, 'href') : undefined;
    if (link !== undefined) addAttribute(into, typeName, link);
    else if (child.tag !== 'attr') flatten(child, into, prefix);
  }
}

function readAttr(attr: XmlElement, into: AttributeMap, prefix: string, report: Report): void {
  const ownName = xmlAttribute(attr, 'name');
  if (ownName === undefined) return report.add('error', 'The <attr> has no name.', startTagOf(attr));
  const name = pathTo(prefix, ownName, attr);
  const nested: XmlElement[] = [];
  let hasValue = false;
  for (const child of attr.children) {
    if (child.tag === 'attr' || child.tag === 'type') {
      nested.push(child);
    } else {
      addAttribute(into, name, readValue(child, report));
      hasValue = true;
    }
  }
  if (!hasValue || attr.text) addAttribute(into, name, guessValue(attr.text.trim(), ownName));
  keepXmlAttributes(attr, ATTR_SYNTAX, into, `${name}.`);
  if (nested.length) readGxlAttributes(nested, into, `${name}.`, report);
}

function readValue(element: XmlElement, report: Report): Value {
  const { tag, children } = element;
  if (COLLECTIONS.includes(tag)) {
    const items = children.map(child => readValue(child, report));
    return { kind: tag as Collection['kind'], items: element.text ? [...items, element.text.trim()] : items };
  }
  if (tag === 'locator') return xmlAttribute(element, 'href') ?? element.text.trim();
  if (isScalarType(tag) && !children.length) return typedText(element, tag, report);
  report.add(
    'hint',
    `This <${element.name}> is not a value of GXL, and is read as text.`,
    startTagOf(element),
  );
  return report.text.slice(element.start, element.end).replace(/\s+/g, ' ');
}
