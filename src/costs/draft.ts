import type { ElementKind, Graph } from '../graph/graph';
import { coordinateNames } from '../meaning/places';
import { accessOf, describeSurvey, quoted, surveyAttributes, type AttributeSurvey } from './survey';

interface DraftTerm {
  name: string;
  remark: string;
  /** From 0 to about 1, for elements that both have the attributes. */
  difference: string;
  attributes: AttributeSurvey[];
}

const MAX_TERMS = 16;

/** A cost file for these graphs: a weighted term for each attribute, by its kind and range. */
export function draftCostFile(graphs: Iterable<Graph>): string {
  const parameters = new Map([
    ['nodeCost', 1],
    ['edgeCost', 1],
  ]);
  const sections = (['node', 'edge'] as const).map(element => {
    const terms = draftTerms(graphs, element);
    const lines = terms.map((term, at) => {
      const weight = freeName(element, term.name, parameters);
      parameters.set(weight, Number((2 / terms.length).toPrecision(2)));
      const entry = `${JSON.stringify(term.name)}: ${JSON.stringify(`${weight} * ${guarded(term)}`)}`;
      return `      // ${term.remark.replace(/[\r\n\u2028\u2029]/g, ' ')}\n      ${entry}${at < terms.length - 1 ? ',' : ''}\n`;
    });
    const substitute = terms.length ? `{\n${lines.join('')}    }` : '0';
    return `  "${element}": {\n    "delete": "${element}Cost",\n    "insert": "${element}Cost",\n    "substitute": ${substitute}\n  }`;
  });
  const values = [...parameters].map(
    ([name, value]) => `    "${name}": { "value": ${value}, "min": 0, "max": 5 }`,
  );
  return `// a is an element of the first graph, b of the second. Each parameter gets a slider in the diff view.\n{\n  "parameters": {\n${values.join(',\n')}\n  },\n${sections.join(',\n')}\n}\n`;
}

function draftTerms(graphs: Iterable<Graph>, element: ElementKind): DraftTerm[] {
  const surveys = surveyAttributes(graphs, element).sort(
    (p, q) => Number(q.isEverywhere) - Number(p.isEverywhere),
  );
  const numeric = surveys.filter(({ isNumeric }) => isNumeric);
  const axes = (coordinateNames(numeric.map(({ name }) => name)) ?? []).map(name =>
    surveys.find(survey => survey.name === name)!,
  );
  const terms = surveys.filter(survey => !axes.includes(survey)).map(draftTerm);
  if (axes.length) {
    const extent = rounded(Math.hypot(...axes.map(({ min, max }) => max - min)));
    const differences = axes.map(({ name }) => `${accessOf('a', name)} - ${accessOf('b', name)}`);
    const remark = `${axes[0].name} and ${axes[1].name}: a position, at most about ${extent} apart`;
    const name = surveys.some(survey => survey.name === 'position')
      ? axes.map(axis => axis.name).join()
      : 'position';
    terms.unshift({
      name,
      remark,
      difference: `hypot(${differences.join(', ')}) / ${extent}`,
      attributes: axes,
    });
  }
  return terms.slice(0, MAX_TERMS);
}

function draftTerm(survey: AttributeSurvey): DraftTerm {
  const { name, kind, min, max } = survey;
  const [a, b] = [accessOf('a', name), accessOf('b', name)];
  const differences = {
    number: `abs(${a} - ${b}) / ${rounded(max - min)}`,
    text: `levenshtein(${a}, ${b}) / max(1, length(${a}), length(${b}))`,
    symbol: `(${a} == ${b} ? 0 : 1)`,
  };
  return {
    name,
    remark: `${name}: ${describeSurvey(survey)}`,
    difference: differences[kind],
    attributes: [survey],
  };
}

function guarded({ difference, attributes }: DraftTerm): string {
  const optional = attributes.filter(({ isEverywhere }) => !isEverywhere);
  if (!optional.length) return difference;
  const [inA, inB] = ['a', 'b'].map(owner =>
    optional.map(({ name }) => `has(${owner}, ${quoted(name)})`).join(' && '),
  );
  return `(${inA} && ${inB} ? ${difference} : ${inA} || ${inB} ? 1 : 0)`;
}

function freeName(element: ElementKind, attribute: string, taken: Map<string, number>): string {
  let name =
    element +
    (attribute.match(/[A-Za-z\d]+/g) ?? ['weight'])
      .map(word => word[0].toUpperCase() + word.slice(1))
      .join('');
  while (taken.has(name)) name += '_';
  return name;
}

function rounded(extent: number): number {
  return Number(extent.toPrecision(3)) || 1;
}
