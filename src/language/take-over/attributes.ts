import { readGxlAttributes } from '../../formats/gxl/attributes';
import { Report } from '../../formats/report';
import type { XmlElement } from '../../formats/xml/parse';
import { editWithin, type TextEdit } from '../text-edit';
import {
  appending,
  breakBefore,
  dataAttributes,
  qualifiedName,
  removal,
  transplanted,
  type Written,
} from './gxl-text';

/** A child element, and the attributes that it gives its parent. */
interface Carrier {
  child: XmlElement;
  names: string[];
}

/** Edits that give `own` the donor's values for these attributes, and touch nothing else. */
export function takeAttributes(own: Written, donor: Written, names: string[]): TextEdit[] {
  const changed = new Set(names.includes('xlink:type') ? [...names, 'type'] : names);
  const [ownCarriers, donorCarriers] = [own, donor].map(carriersOf);
  const isHit = (carrier: Carrier): boolean => carrier.names.some(name => changed.has(name));
  // A child is replaced whole, so all else that it carries is taken over too.
  for (let size = 0; size < changed.size;) {
    size = changed.size;
    for (const name of [...ownCarriers, ...donorCarriers].filter(isHit).flatMap(carrier => carrier.names))
      changed.add(name);
  }

  const coming = donorCarriers.filter(isHit);
  const edits = ownCarriers.filter(isHit).map(({ child, names: [name] }) => {
    const at = coming.findIndex(carrier => carrier.names[0] === name);
    if (at < 0) return removal(own.text, child);
    const text = transplanted(
      donor.text,
      coming.splice(at, 1)[0].child,
      own.text,
      breakBefore(own.text, child.start),
    );
    return editWithin(own.text, child, text);
  });
  if (coming.length)
    edits.push(
      appending(own, lineBreak =>
        coming.map(({ child }) => transplanted(donor.text, child, own.text, lineBreak)),
      ),
    );
  return [...takeXmlAttributes(own, donor, changed), ...edits];
}

function carriersOf({ text, element }: Written): Carrier[] {
  return element.children
    .filter(({ tag }) => tag !== 'graph' && tag !== 'relend')
    .map(child => {
      const attributes = new Map();
      readGxlAttributes([child], attributes, '', new Report(text));
      return { child, names: [...attributes.keys()] };
    });
}

function takeXmlAttributes(own: Written, donor: Written, changed: Set<string>): TextEdit[] {
  const [going, coming] = [own, donor].map(written =>
    dataAttributes(written).filter(({ name }) => changed.has(name)),
  );
  const at = own.element.start + 1 + qualifiedName(own.text, own.element).length;
  const added = coming.map(({ whole }) => donor.text.slice(whole.start, whole.end)).join('');
  return [
    ...(added ? [{ start: at, end: at, text: added }] : []),
    ...going.map(({ whole }) => ({ ...whole, text: '' })),
  ];
}
