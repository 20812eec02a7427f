import type { Graph } from '../graph/graph';
import { PLAIN, type Conventions } from './conventions';
import type { FormatDescriptor } from './descriptor';
import { dot } from './dot/format';
import { drawio } from './drawio/format';
import { edgeList } from './edge-list/format';
import { gexf } from './gexf/format';
import { gml } from './gml/format';
import { graphml } from './graphml/format';
import { gxl } from './gxl/format';
import { mermaid } from './mermaid/format';
import { molfile } from './molfile/format';
import { nodeLink } from './node-link/format';
import { tve } from './tve/format';

/** A text is in the first format that recognises it. A molfile and Markdown lead, since they can start with anything. */
const LIST = [molfile, mermaid, gxl, graphml, gexf, drawio, dot, gml, nodeLink, tve, edgeList] as const;

export type Format = (typeof LIST)[number]['name'];

/** Every format that is read. */
export const FORMATS: readonly FormatDescriptor<Format>[] = LIST;

export function formatNamed(name: string | undefined): FormatDescriptor<Format> | undefined {
  return FORMATS.find(format => format.name === name);
}

const resolved = new Map<string, Conventions>();

/** The conventions of a graph's format, overlaid with its producer's. A graph that a program built has the plain ones. */
export function conventionsOf({ format, producer }: Pick<Graph, 'format' | 'producer'>): Conventions {
  const key = `${format} ${producer}`;
  if (!resolved.has(key)) {
    const { conventions, producers } = formatNamed(format) ?? {};
    const dialect = producers?.find(({ name }) => name === producer);
    resolved.set(key, { ...PLAIN, ...conventions, ...dialect?.conventions });
  }
  return resolved.get(key)!;
}
