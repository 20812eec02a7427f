import { compileCosts, type CostModel } from '../../costs/cost-model';
import type { CostSource } from '../../costs/cost-source';
import { fitSource, type FitOptions } from '../../costs/fitted/resolve';
import type { DecodeWarnings } from '../../formats/decode';
import { namesDocument } from '../../formats/file-names';
import { formatNamed } from '../../formats/formats';
import { emptyGraph, readGraph, requireNoError, SplitCache, type Reading } from '../../formats/read-graph';
import { memoised } from '../../graph/collections';
import type { Graph } from '../../graph/graph';
import { DiskReader } from '../graph-files';

/** A graph for a worker: one read already, a text, a file on disk, or with none of these the empty graph. */
export interface GraphInput extends DecodeWarnings {
  /** Names it in messages. */
  name: string;
  graph?: Graph;
  text?: string;
  /** May be `FILE#ID`. */
  path?: string;
  graphId?: string;
  /** It will not be asked for again, so its text need not stay in memory. */
  isReadOnce?: boolean;
}

export interface CostInput extends FitOptions {
  /** Changes when the user asks for a fresh fit. */
  refits?: number;
  source: CostSource;
  values?: Record<string, number>;
}

/** Keeps what was made last, up to a total weight. */
class Recent<Value> {
  private readonly entries = new Map<string, { value: Value; weight: number }>();
  private weight = 0;

  constructor(private readonly maxWeight: number) {}

  get(key: string): Value | undefined {
    return this.entries.get(key)?.value;
  }

  set(key: string, value: Value, weight: number): Value {
    this.delete(key);
    for (const oldest of this.entries.keys()) {
      if (this.weight + weight <= this.maxWeight || this.entries.size <= 1) break;
      this.delete(oldest);
    }
    this.entries.set(key, { value, weight });
    this.weight += weight;
    return value;
  }

  private delete(key: string): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}

// What a worker keeps from one task to the next.
const disk = new DiskReader();
const splits = new SplitCache();
const readings = new Recent<{ text: string; reading: Reading }>(16_000_000);
const models = new Recent<CostModel>(8);

/** Whatever its diagnostics. The same text under the same name is read once. */
export function readingOf(input: GraphInput): Reading {
  const { name, graph, path } = input;
  const { text, graphId, strayBytes, trailingBytes } =
    input.text === undefined && path !== undefined ? disk.textAt(path, input.graphId) : input;
  if (text === undefined) return { graph: graph ?? emptyGraph(), diagnostics: [], graphIds: [] };
  if (input.isReadOnce) return readGraph(text, { graphId, strayBytes, trailingBytes });
  const key = `${graphId} ${strayBytes?.length} ${trailingBytes} ${name}`;
  const known = readings.get(key);
  return (
    known?.text === text
      ? known
      : readings.set(
          key,
          { text, reading: readGraph(text, { graphId, strayBytes, trailingBytes }, splits) },
          text.length,
        )
  ).reading;
}

export function validReadingOf(input: GraphInput): Reading {
  const reading = readingOf(input);
  requireNoError(reading.diagnostics, input.name);
  return reading;
}

/** Beside a document with diagrams, one without any holds the empty graph: its first was added, or its last removed. */
export function validReadingsOf(inputs: GraphInput[]): Reading[] {
  // A pipe can be read only once.
  const readingAt = memoised((side: number) => readingOf(inputs[side]));
  return inputs.map((input, side) => {
    const reading = readingAt(side);
    const isBlank = reading.isUnrecognised && namesDocument(input.name);
    const other = isBlank ? readingAt(1 - side) : undefined;
    if (!other || !formatNamed(other.format)?.hosts) {
      requireNoError(reading.diagnostics, input.name);
      return reading;
    }
    const { format, appearance } = other.graph;
    const graph = { ...emptyGraph(), format, appearance, pages: [], notes: ['It has no diagram.'] };
    return { format: other.format, graph, diagnostics: [], graphIds: [] };
  });
}

/** The costs as they are for these graphs: `fitted` ones get their fit here. */
export function costsFor({ source, values, held, roles }: CostInput, graphs: Graph[]): CostInput {
  return { source: fitSource(source, graphs, { held, roles }), values };
}

export function modelOf(costs: CostInput): CostModel {
  const key = JSON.stringify(costs);
  return models.get(key) ?? models.set(key, compileCosts(costs.source, costs.values), 1);
}
