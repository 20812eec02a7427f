import type { Span } from '../../graph/graph';
import { linesOf } from '../../graph/text';
import type { GraphBuilder, Section } from '../builder';
import type { PageRecord } from '../descriptor';
import { MAX_ELEMENTS, MAX_NESTING } from '../limits';
import { Abort, quote } from '../report';
import { fencedBlocks, isDiagram, preambleOf, type Block } from './blocks';
import { Diagram } from './diagram';
import { addClasses, addEntities, addFlowchart, addStates } from './kinds';
import type * as Parsers from './parsers';

/** Mermaid's own limits are those of its renderer, and a site may raise them. */
const LIMITS = { maxNodes: MAX_ELEMENTS, maxEdges: MAX_ELEMENTS, maxDepth: MAX_NESTING };

interface Outcome {
  diagnostics: readonly { severity: string; message: string; range: Span }[];
  add(diagram: Diagram): void;
}

export function pagesOf(written: string): PageRecord[] {
  const text = written.replace(/\r(?!\n)/g, '\n');
  const blocks = isDiagram(text) ? [] : fencedBlocks(text);
  const whole = { heading: '', fence: { start: 0, end: 1 }, start: 0, source: text };
  return (blocks.length ? blocks : [whole]).map((block, at) => ({
    id: String(at + 1),
    isNumbered: true,
    name: block.heading,
    span: block.fence,
    read: (builder, section, isOneOfMany) => readBlock(builder, section, block, isOneOfMany),
  }));
}

function readBlock(builder: GraphBuilder, section: Section, block: Block, isOneOfMany: boolean): void {
  const { source, start, fence } = block;
  const { frontMatter, length } = preambleOf(source);
  const [type] = /^[\w-]*/.exec(source.slice(length, length + 100))!;
  const diagram = new Diagram(builder, section, start);
  const keepText = (cause: string, span: Span): void => {
    // Indentation is the structure of a mind map, so only that of the whole block goes.
    const lines = source.split(/\r\n?|\n/).filter(line => line.trim());
    const margin = lines.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
    diagram.describe({ type, text: lines.map(line => line.slice(margin).trimEnd()).join('\n') });
    builder.note(`${cause} Only whether its text changed is said.`, span);
  };

  const outcome = parse(type, source);
  if (!outcome) return keepText(`A diagram of the type ${quote(type)} is not compared as a graph.`, fence);
  const error = outcome.diagnostics.find(({ severity }) => severity === 'error');
  if (error) {
    const span = { start: start + error.range.start, end: start + error.range.end };
    const cause = `Mermaid cannot read this diagram. ${error.message}`;
    // One broken block of a long text must not hide what changed in the others.
    if (isOneOfMany) return keepText(cause, span);
    throw new Abort(cause, span);
  }
  const directives = [...source.matchAll(/%%\{([^]*?)\}%%/g)].map(([, text]) => text);
  const settings = linesOf([frontMatter.replace(/^\s*title:.*/m, ''), ...directives].join('\n'));
  diagram.describe({
    type: type.replace(/^graph$/, 'flowchart').replace(/-v2$/, ''),
    config: settings.join('\n'),
  });
  outcome.add(diagram);
}

function parse(type: string, source: string): Outcome | undefined {
  const [kind] = /^(graph|flowchart|stateDiagram|classDiagram|erDiagram)\b/.exec(type) ?? [];
  if (!kind) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- readers are synchronous, and few need this
  const parsers = require('./parsers') as typeof Parsers;
  const outcomeOf = <Result extends Pick<Outcome, 'diagnostics'> & { model?: unknown }>(
    result: Result,
    add: (diagram: Diagram, result: Result & { model: NonNullable<Result['model']> }) => void,
  ): Outcome => ({
    diagnostics: result.diagnostics,
    add: diagram => add(diagram, { ...result, model: result.model! }),
  });
  if (kind === 'stateDiagram') return outcomeOf(parsers.parseState(source, LIMITS), addStates);
  if (kind === 'classDiagram') return outcomeOf(parsers.parseClass(source, LIMITS), addClasses);
  if (kind === 'erDiagram') return outcomeOf(parsers.parseEr(source, LIMITS), addEntities);
  return outcomeOf(parsers.parseFlowchart(source, LIMITS), addFlowchart);
}
