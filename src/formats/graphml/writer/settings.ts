import { groupedBy } from '../../../graph/collections';
import type { Part } from '../../writing/part';
import type { Setting } from '../../writing/settings';
import { TEXT } from '../../writing/tree/dialect';
import type { XmlPart } from '../../xml/writer/part';
import { fieldSetting, graphSettings } from '../../xml/writer/settings';
import { defaultOf, keysIn, type Key } from './keys';

/** The direction of the edges, and each key's name and default. */
export function graphmlSettings(part: Part): Map<string, Setting> {
  const root = part as XmlPart;
  const settings = graphSettings(root, { edgedefault: 'the direction of the edges' });
  for (const [place, [key, namesake]] of groupedBy(keysIn(root), ({ domain, name }) => `${domain} ${name}`)) {
    if (namesake) continue;
    settings.set(`default ${place}`, defaultSetting(key));
    settings.set(`name ${key.domain} ${key.id}`, {
      ...fieldSetting(key.part, 'attr.name', `the name of the key ${key.id}`),
      // networkx numbers the keys afresh, so an id may go to another attribute. The values tell.
      evidence: () =>
        [...root.descendants()].flatMap(data =>
          data.name === 'data' && data.field('key') === key.id ? (data.fields().get(TEXT) ?? '') : [],
        ),
    });
  }
  return settings;
}

function defaultSetting(key: Key): Setting {
  const part = defaultOf(key);
  return {
    subject: `the default of ${key.name}`,
    attribute: key.name,
    part,
    value: part?.children.map(child => child.text()).join(''),
    take(other) {
      const copy = (other.part as XmlPart | undefined)?.clone();
      if (part) part.replaceWith(copy ? [copy] : []);
      else if (copy) key.part.append(copy, '  ');
    },
  };
}
