import { groupedBy } from '../../../graph/collections';
import type { Setting } from '../../writing/settings';
import type { XmlPart } from './part';

export function fieldSetting(part: XmlPart, field: string, subject: string): Setting {
  return {
    subject,
    part,
    value: part.field(field),
    take: ({ value }) => part.setField(part.writtenName(field) ?? field, value),
  };
}

/** A file's top-level graphs. */
export function topGraphsOf(root: XmlPart): XmlPart[] {
  const [top] = root.elements;
  return top.name === 'graph' ? [top] : top.elements.filter(({ name }) => name === 'graph');
}

/** These XML attributes of the top-level graphs. A nested graph that says the same as the one around it follows. */
export function graphSettings(root: XmlPart, subjects: Record<string, string>): Map<string, Setting> {
  const tops = topGraphsOf(root);
  const settings = new Map<string, Setting>();
  for (const [id, [top, namesake]] of groupedBy(tops, each => (tops.length > 1 ? each.field('id') : ''))) {
    for (const [field, subject] of namesake ? [] : Object.entries(subjects)) {
      const own = fieldSetting(top, field, id ? `${subject} of ${id}` : subject);
      const take = (other: Setting): void => {
        for (const graph of [top, ...top.descendants()])
          if (graph.name === 'graph' && graph.field(field) === own.value && (graph === top || own.value))
            fieldSetting(graph, field, subject).take(other);
      };
      settings.set(`${field} ${id}`, { ...own, take });
    }
  }
  return settings;
}
