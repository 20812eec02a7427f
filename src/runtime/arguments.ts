// The library's callers may have no types. A wrong argument is named here, before it fails somewhere inside.
import { InputError } from '../graph/diagnostic';
import type { Graph } from '../graph/graph';
import { METHODS, STRATEGIES } from '../solver/solver';

/** A graph as networkx's `node_link_data` and D3 have it. */
export interface NodeLinkGraph {
  nodes: unknown[];
  links?: unknown[];
  edges?: unknown[];
  directed?: boolean;
}

type Rule = [expected: string, holds: (value: never) => boolean];

const TEXT: Rule = ['a string', value => typeof value === 'string'];
const COUNT: Rule = ['a whole number from 1', value => Number.isInteger(value) && value >= 1];
const AMOUNT: Rule = ['a number from 0', value => typeof value === 'number' && value >= 0];

const OPTIONS: Record<string, Rule> = {
  costs: [
    "a preset's name, a path, or a cost file as an object",
    value => typeof value === 'string' || isRecord(value),
  ],
  parameters: [
    'an object of numbers',
    value =>
      isRecord(value) && Object.values(value).every(each => typeof each === 'number' && !Number.isNaN(each)),
  ],
  method: [`one of ${METHODS.join(', ')}`, value => METHODS.includes(value)],
  without: [
    `a list of ${STRATEGIES.join(', ')}`,
    (value: unknown) => Array.isArray(value) && value.every(name => STRATEGIES.includes(name)),
  ],
  timeLimit: AMOUNT,
  memoryLimit: AMOUNT,
  within: AMOUNT,
  threads: AMOUNT,
  neighbours: COUNT,
  cache: TEXT,
  name: TEXT,
  graphId: TEXT,
  constraints: [
    'a list of { kind, from, to }',
    (value: unknown) => Array.isArray(value) && value.every(isRecord),
  ],
  start: ['a list of pairs of ids', (value: object) => typeof value === 'object' && Symbol.iterator in value],
  signal: ['an AbortSignal', (value: AbortSignal) => typeof value.addEventListener === 'function'],
  onProgress: ['a function', value => typeof value === 'function'],
};

export function wrongArgument(name: string, expected: string, value: unknown): InputError {
  return new InputError({ cause: `${name} must be ${expected}, but is ${describe(value)}.` });
}

export function checkOptions(options: unknown): void {
  if (!isRecord(options)) throw wrongArgument('The options', 'an object', options);
  for (const [name, [expected, holds]] of Object.entries(OPTIONS)) {
    const value = options[name] ?? undefined;
    if (value !== undefined && !holds(value as never)) throw wrongArgument(`"${name}"`, expected, value);
  }
}

/** A graph that was read already, or the text of a node-link object. */
export function graphArgument(value: unknown, name: string): { graph: Graph } | { text: string } {
  if (!isRecord(value) || !Array.isArray(value.nodes))
    throw wrongArgument(name, 'a path, a graph from readGraph, or a node-link object', value);
  const hasMap = (element: unknown): boolean => isRecord(element) && element.attributes instanceof Map;
  if (!hasMap(value) && !value.nodes.some(hasMap)) return { text: jsonOf(value, name) };
  const graph = value as unknown as Graph;
  const isWhole =
    Array.isArray(graph.edges) &&
    [...graph.nodes, ...graph.edges].every(hasMap) &&
    graph.edges.every(({ source, target }) => graph.nodes[source] && graph.nodes[target]);
  if (isWhole) return { graph };
  throw new InputError({
    cause: `${name} needs a Map of attributes on each node and edge, and each edge's ends must be indices of its nodes.`,
  });
}

export function jsonOf(value: object, name: string): string {
  try {
    return JSON.stringify(value, (_, item: unknown) =>
      typeof item === 'number' && !Number.isFinite(item) ? String(item) : item,
    );
  } catch (error) {
    throw new InputError({ cause: `${name} cannot be written as JSON: ${(error as Error).message}` });
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise, which needs an await';
  if (Array.isArray(value)) return value.length ? 'a list' : 'an empty list';
  return ArrayBuffer.isView(value) ? 'bytes' : 'another kind of object';
}
