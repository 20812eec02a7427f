import { instantiateKernel } from '../engine/kernel/load';
import { KINDS, MAX_COLUMNS } from './sizes';

/** What kernel/search.as.ts and kernel/packing.as.ts export. */
interface Exports {
  memory: WebAssembly.Memory;
  mapSearchTable(number: number): number;
  beginMapSearch(rowCount: number, columnCount: number, rowKinds: number, columnKinds: number): void;
  advanceMapSearch(targetQuanta: number, untilStep: number): number;
  mapSearchFoundQuanta(): number;
  mapSearchOpenQuanta(): number;
  mapSearchSteps(): number;
  mapSearchDistinctRows(): number;
  dropMapBranches(): void;
  mapBranchBuffer(): number;
  mapBranchBytes(): number;
  packMapBranch(): number;
  unpackMapBranch(): void;
}

export interface GraphTables {
  colour: Int32Array;
  cells: Int32Array;
}

/** Views of the kernel's memory, good until it next begins a search. kernel/side.as.ts explains them. */
export interface KernelTables {
  rows: GraphTables;
  columns: GraphTables;
  nodeGains: Int32Array;
  kindGains: Int32Array;
  partners: Int32Array;
}

/** The map search in WebAssembly. It holds one search at a time. */
export class MapKernel {
  readonly calls = instantiateKernel() as unknown as Exports;
  private views?: KernelTables;

  get tables(): KernelTables {
    // Growing the memory empties its views.
    if (this.views?.partners.length) return this.views;
    let number = 0;
    const addresses = Array.from({ length: 7 }, (_, at) => this.calls.mapSearchTable(at));
    const next = (length: number): Int32Array =>
      new Int32Array(this.calls.memory.buffer, addresses[number++], length);
    const side = (): GraphTables => ({ colour: next(MAX_COLUMNS), cells: next(MAX_COLUMNS ** 2) });
    return (this.views = {
      rows: side(),
      columns: side(),
      nodeGains: next(MAX_COLUMNS ** 2),
      kindGains: next(KINDS ** 2),
      partners: next(MAX_COLUMNS),
    });
  }
}

let kernel: MapKernel | null | undefined;

/** This thread's kernel, or nothing if WebAssembly is refused its memory. */
export function mapKernel(): MapKernel | null {
  try {
    return kernel === undefined ? (kernel = new MapKernel()) : kernel;
  } catch {
    return (kernel = null);
  }
}
