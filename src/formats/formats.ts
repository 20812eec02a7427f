import type { FormatDescriptor } from './descriptor';
import { dot } from './dot/format';
import { gexf } from './gexf/format';
import { gml } from './gml/format';
import { graphml } from './graphml/format';
import { gxl } from './gxl/format';
import { molfile } from './molfile/format';
import { nodeLink } from './node-link/format';
import { tve } from './tve/format';

/** A text is in the first format that recognises it. A molfile leads, since its title can be anything. */
const LIST = [molfile, gxl, graphml, gexf, dot, gml, nodeLink, tve] as const;

export type Format = (typeof LIST)[number]['name'];

/** Every format that is read. */
export const FORMATS: readonly FormatDescriptor<Format>[] = LIST;
