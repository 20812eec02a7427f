// Faults of a cost file that compiles: they would otherwise show only when graphs are compared, or never.
import { findNodeAtLocation, parseTree, type JSONPath } from 'jsonc-parser';
import { elementsOf, type Attributes, type ElementKind, type Graph, type Span } from '../graph/graph';
import { formatCost } from '../graph/wording';
import { ELEMENT_KINDS, parseCostFile, type CostFileFault } from './cost-file';
import { checkCosts, termsOf, type Term } from './cost-model';
import type { CostSource } from './cost-source';
import { levenshtein } from './expression/edit-distance';
import { asNumber, EvaluationError } from './expression/operands';
import { listTables } from './tables/table';

export interface CostFinding extends CostFileFault {
  severity: 'error' | 'warning';
  /** It names an attribute that these graphs lack. More graphs may have it. */
  isAboutGraphs?: true;
}

const MAX_SAMPLES = 40;

/** For the source's own file. Without graphs it finds what holds for any. */
export function lintCosts(source: CostSource, graphs: Iterable<Graph> = []): CostFinding[] {
  const [own] = source.layers;
  const { model } = checkCosts(source);
  const file = parseCostFile(own.text);
  const root = parseTree(own.text);
  const spanAt = (path: JSONPath, part: 'key' | 'value' = 'value'): Span => {
    const node = findNodeAtLocation(root!, path)!;
    const { offset, length } = part === 'key' ? node.parent!.children![0] : node;
    return { start: offset, end: offset + length };
  };
  const findings: CostFinding[] = [];
  const blamed = new Set<string>();
  for (const element of ELEMENT_KINDS) {
    const { names, samples } = surveyOf(graphs, element);
    const requireAttribute = (name: string, span: Span, isPrefix = false): void => {
      // Names in brackets, such as `(name)`, are made by `fitted` costs and are in no file.
      if (
        !samples.length ||
        name.startsWith('(') ||
        names.some(each => (isPrefix ? each.startsWith(name) : each === name))
      )
        return;
      const likely = names.find(
        each => levenshtein(each.toLowerCase(), name.toLowerCase()) <= Math.min(2, name.length / 2),
      );
      const message = `No ${element} of the graphs in this folder has the attribute "${name}".${likely ? ` Did you mean "${likely}"?` : ''}`;
      findings.push({ severity: 'warning', message, span, isAboutGraphs: true });
    };
    const tables = listTables(file.tables).filter(table => table.element === element);
    for (const { attribute } of tables)
      requireAttribute(attribute, spanAt(['tables', element, attribute], 'key'));
    // A table's own term has no place in the text.
    for (const term of termsOf(model[element]).filter(({ span }) => span.end > 0)) {
      const isOwn = term.layer === own;
      const negative = negativeValueOf(term, samples);
      const message = `The ${element} cost "${term.expression}" can be negative: ${formatCost(negative ?? 0)}.`;
      if (negative !== undefined && isOwn) findings.push({ severity: 'error', message, span: term.span });
      for (const name of negative === undefined || isOwn ? [] : term.parameters) {
        if (file.parameters.has(name) && !blamed.has(name))
          findings.push({ severity: 'error', message, span: spanAt(['parameters', name]) });
        blamed.add(name);
      }
      if (!isOwn) continue;
      for (const name of new Set([...term.attributes.map(each => each.name), ...term.prefixes]))
        requireAttribute(name, spanOfName(own.text, term.span, name), !name || term.prefixes.includes(name));
    }
  }
  for (const name of file.parameters.keys()) {
    const { value, min = value, max = value } = model.parameters.get(name)!;
    // A range that is inherited from the preset is only a suggestion, and a value may lie outside it.
    const given = file.parameters.get(name)!;
    if (min <= max && (value < given.min! || value > given.max!))
      findings.push({
        severity: 'warning',
        message: `The value of "${name}" is outside its range.`,
        span: spanAt(['parameters', name]),
      });
  }
  return findings;
}

function surveyOf(graphs: Iterable<Graph>, element: ElementKind): { names: string[]; samples: Attributes[] } {
  const names = new Set(['']);
  const samples: Attributes[] = [];
  for (const graph of graphs) {
    elementsOf(graph, element).forEach(({ attributes }, at) => {
      const known = names.size;
      for (const name of attributes.keys()) names.add(name);
      if (samples.length < MAX_SAMPLES && (at < 4 || names.size > known)) samples.push(attributes);
    });
  }
  return { names: [...names], samples };
}

function negativeValueOf(term: Term, samples: Attributes[]): number | undefined {
  const elements = samples.length || term.prefixes.length ? samples : [new Map()];
  for (const a of elements) {
    for (const b of elements) {
      try {
        const cost = asNumber(term.evaluate(a, b));
        if (cost < 0) return cost;
      } catch (error) {
        if (!(error instanceof EvaluationError)) throw error;
      }
    }
  }
  return undefined;
}

/** Where an expression first names an attribute, or all of it if the name is written with escapes. */
function spanOfName(text: string, expression: Span, name: string): Span {
  const escaped = name.replace(/[^\w]/g, mark => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const at = text
    .slice(expression.start + 1, expression.end)
    .search(new RegExp(`(?<=[.'"])${escaped}(?!\\w)`));
  return at < 0
    ? expression
    : { start: expression.start + 1 + at, end: expression.start + 1 + at + name.length };
}
