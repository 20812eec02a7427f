import { dot } from './dot/format';
import { gml } from './gml/format';
import { graphml } from './graphml/format';
import { gxl } from './gxl/format';

/** Every format that is read. A text is in the first one that recognises it. */
export const FORMATS = [gxl, graphml, dot, gml] as const;

export type Format = (typeof FORMATS)[number]['name'];
