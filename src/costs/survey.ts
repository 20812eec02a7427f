import { abridge, formatCost } from '../graph/wording';
import { elementsOf, type ElementKind, type Graph, type GraphElement } from '../graph/graph';
import { valueKey } from '../graph/value';

/** What the elements of some graphs have under one attribute name. */
export interface AttributeSurvey {
  name: string;
  /** Whether every element has it. */
  isEverywhere: boolean;
  /** Whether all its values are numbers. A few whole ones are still of the kind `symbol`. */
  isNumeric: boolean;
  kind: 'number' | 'symbol' | 'text';
  min: number;
  max: number;
  /** Up to `MAX_SYMBOLS` + 1 of its values. */
  samples: string[];
}

/** An attribute with no more values than this, each used several times, is a kind and not a quantity or a text. */
const MAX_SYMBOLS = 12;

export function surveyAttributes(graphs: Iterable<Graph>, element: ElementKind): AttributeSurvey[] {
  const seen = new Map<
    string,
    {
      count: number;
      numbers: number;
      whole: number;
      texts: number;
      min: number;
      max: number;
      keys: Set<string>;
    }
  >();
  let total = 0;
  for (const { attributes } of elementsIn(graphs, element)) {
    total++;
    for (const [name, value] of attributes) {
      const tally = seen.get(name) ?? {
        count: 0,
        numbers: 0,
        whole: 0,
        texts: 0,
        min: Infinity,
        max: -Infinity,
        keys: new Set(),
      };
      seen.set(name, tally);
      tally.count++;
      if (tally.keys.size <= MAX_SYMBOLS) tally.keys.add(valueKey(value));
      if (typeof value === 'string' && value.length <= 200) tally.texts++;
      if (typeof value !== 'number') continue;
      tally.numbers++;
      tally.whole += Number(Number.isInteger(value));
      tally.min = Math.min(tally.min, value);
      tally.max = Math.max(tally.max, value);
    }
  }
  return [...seen].map(([name, { count, numbers, whole, texts, min, max, keys }]) => {
    const isFew = keys.size <= MAX_SYMBOLS && 3 * keys.size <= count;
    const isQuantity = numbers === count && !(isFew && whole === count);
    const kind = isQuantity ? 'number' : texts === count && keys.size > MAX_SYMBOLS ? 'text' : 'symbol';
    return {
      name,
      isEverywhere: count === total,
      isNumeric: numbers === count,
      kind,
      min,
      max,
      samples: [...keys],
    };
  });
}

function* elementsIn(graphs: Iterable<Graph>, element: ElementKind): Generator<GraphElement> {
  for (const graph of graphs) yield* elementsOf(graph, element);
}

export function describeSurvey({ kind, min, max, samples, isEverywhere }: AttributeSurvey): string {
  const listed =
    samples
      .slice(0, 4)
      .map(sample => abridge(sample, 24))
      .join(', ') + (samples.length > 4 ? ', …' : '');
  return `${kind === 'number' ? `a number from ${formatCost(min)} to ${formatCost(max)}` : listed}${isEverywhere ? '' : ' (on some only)'}`;
}

/** How an expression names an attribute of `a` or `b`. */
export function accessOf(owner: string, name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? `${owner}.${name}` : `${owner}[${quoted(name)}]`;
}

export function quoted(name: string): string {
  return `'${name.replace(/['\\]/g, '\\$&').replace(/\n/g, '\\n').replace(/\r/g, '\\r')}'`;
}
