// Finds the diagrams in a text without Mermaid's parsers: the text itself, or the fenced blocks of Markdown.
import type { Span } from '../../graph/graph';

export interface Block {
  /** The heading above it. */
  heading: string;
  /** Its opening fence. */
  fence: Span;
  /** Where `source` starts in the text. */
  start: number;
  /** With a space for each `>` that quotes it, so that its offsets hold. */
  source: string;
}

const PREAMBLE =
  /^(?:\s*---[ \t]*[\r\n]([^]*?)[\r\n][ \t]*---[ \t]*(?=[\r\n]))?((?:\s+|%%\{[^]*?\}%%|%%.*)*)/;
const GRAPH_TYPES = 'flowchart(-elk|-v2)?|stateDiagram(-v2)?|classDiagram(-v2)?|erDiagram';
/** These are common words too, which a file of another format may start with. They stand alone on their line. */
const WORDS =
  'gantt|journey|pie|mindmap|timeline|kanban|zenuml|info|block|sankey|packet|treemap|xychart|architecture';
const OTHER_TYPES = String.raw`\w+Diagram|\w+-beta|gitGraph|quadrantChart|C4[A-Z]\w+|(${WORDS})(?=[ \t]*([\r\n]|$|title|showData))`;
/** DOT and GML start with `graph` too, and have a bracket next. */
const OLD_FLOWCHART = String.raw`graph([ \t]+(TD|TB|BT|LR|RL)\b(?!\s*[{/])|[ \t]*[\r\n;]\s*[^\s{[/#"][^{[\r\n]*(--|==|-\.|\[))`;
const HEADER = new RegExp(String.raw`^((${GRAPH_TYPES}|${OTHER_TYPES})(?![\w-])|${OLD_FLOWCHART})`);
export const OPENING_FENCE = /(```|~~~)[ \t]*\{?mermaid/i;
const FENCE = /^((?:[ \t>]|[-*+] |\d+[.)] )*)(`{3,}|~{3,})[ \t]*(.*)$/;
/** A label in another format may quote a block. */
const OTHER_FORMAT =
  /^(<\?xml|<(!DOCTYPE )?(gxl|graphml|gexf|mxfile)\b|(strict\s+)?(di)?graph\s*("[^"]*"|\w*)\s*[{[])/i;

/** What stands before a diagram's type: its front matter, and directives and comments. */
export function preambleOf(source: string): { frontMatter: string; length: number } {
  const [whole, frontMatter = ''] = PREAMBLE.exec(source)!;
  return { frontMatter, length: whole.length };
}

export function isDiagram(text: string): boolean {
  const { length } = preambleOf(text);
  return HEADER.test(text.slice(length, length + 2000));
}

export function holdsDiagrams(text: string, head: string): boolean {
  return isDiagram(text) || (!OTHER_FORMAT.test(head.slice(0, 500)) && fencedBlocks(text).length > 0);
}

/** `**Log in** to [the shop](…)` is `Log in to the shop`. */
function withoutMarkup(heading: string): string {
  return heading.replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1').replace(/(\*\*|`)([^*`]+)\1/g, '$2');
}

/** In the order of the text. A block that another block only quotes is none. */
export function fencedBlocks(text: string): Block[] {
  if (!OPENING_FENCE.test(text)) return [];
  const blocks: Block[] = [];
  let [heading, previous] = ['', ''];
  let open: { mark: string; isQuoted: boolean; block?: Block } | undefined;
  const close = (end: number): void => {
    const { block, isQuoted } = open!;
    open = undefined;
    if (!block) return;
    const source = text.slice(block.start, end);
    blocks.push({
      ...block,
      source: isQuoted ? source.replace(/^[ \t>]+/gm, lead => ' '.repeat(lead.length)) : source,
    });
  };
  for (const { 0: whole, 1: line, index: start } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const [, lead, mark, info] = FENCE.exec(line) ?? [];
    if (open) {
      if (mark?.startsWith(open.mark) && !info.trim()) close(start);
    } else if (mark && !(mark[0] === '`' && info.includes('`'))) {
      const block = {
        heading: withoutMarkup(heading),
        fence: { start, end: start + line.length },
        start: start + whole.length,
        source: '',
      };
      open = {
        mark,
        isQuoted: lead.includes('>'),
        block: /^\{?mermaid(?![\w-])/i.test(info) ? block : undefined,
      };
    } else if (/^ {0,3}#{1,6}[ \t]/.test(line)) heading = line.replace(/^\s*#+|\s#+\s*$/g, '').trim();
    else if (previous && /^ {0,3}(={3,}|-{3,})\s*$/.test(line)) heading = previous;
    previous = open || mark || /^\w+:/.test(line) ? '' : line.trim();
  }
  if (open) close(text.length);
  return blocks;
}
