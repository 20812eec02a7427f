// Bundled by itself, as dist/node/mermaid.js, so that only a command that reads Mermaid loads it.
export { parseClass } from '@mermaid-js/diagram-class/language';
export { parseEr } from '@mermaid-js/diagram-er/language';
export { parseFlowchart } from '@mermaid-js/diagram-flowchart/language';
export { parseState } from '@mermaid-js/diagram-state/language';
