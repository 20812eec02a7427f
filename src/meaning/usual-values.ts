import { groupedBy, sampleOf } from '../graph/collections';
import { elementsOf, type ElementKind, type Graph } from '../graph/graph';
import { structureOf } from '../graph/structure';
import { valueKey, type Value } from '../graph/value';

const SAMPLES = 200;
const MIN_SHARE = 0.9;
const MIN_ELEMENTS = 4;

/** The values that nearly all nodes or edges of a graph have, such as `charge: 0`. They say nothing about one of them. */
export class UsualValues {
  private readonly known = new Map<string, string | undefined>();

  constructor(private readonly graph: Graph) {}

  has(element: ElementKind, name: string, value: Value): boolean {
    const key = `${element} ${name}`;
    if (!this.known.has(key)) {
      const all = elementsOf(this.graph, element);
      const sample = sampleOf(all, SAMPLES).filter(each => !structureOf(each));
      const byValue = groupedBy(sample, ({ attributes }) =>
        attributes.has(name) ? valueKey(attributes.get(name)!) : undefined,
      );
      this.known.set(
        key,
        [...byValue].find(
          ([, { length }]) => length >= Math.max(MIN_ELEMENTS, MIN_SHARE * sample.length),
        )?.[0],
      );
    }
    return this.known.get(key) === valueKey(value);
  }
}
