import type * as plainCore from '../core/api';
import { kernelBinary } from './binary';

export interface Core extends Omit<typeof plainCore, 'useSteps'> {
  /** Frees what the core no longer uses. To be called between rounds. */
  collect(): void;
}

type Exports = Record<string, (...given: number[]) => number> & { memory: WebAssembly.Memory };

/** After this many rounds; garbage would otherwise push the live data out of the processor's caches. */
const ROUNDS_PER_COLLECTION = 4;

let compiled: WebAssembly.Module | undefined;

/** A new instance of the WebAssembly module, with a memory of its own. */
export function instantiateKernel(): Exports {
  const abort = (): never => {
    throw new RangeError('The kernel is out of memory.');
  };
  return new WebAssembly.Instance((compiled ??= new WebAssembly.Module(kernelBinary)), {
    env: { abort },
  }).exports as Exports;
}

/** The core as WebAssembly. An array that it returns is a view of its memory, good until the next call. */
export function loadKernel(): Core & { byteLength(): number } {
  const exported = instantiateKernel();
  const { memory } = exported;
  const viewOf =
    <View>(
      name: string,
      Type: { new (buffer: ArrayBuffer, offset: number, length: number): View; BYTES_PER_ELEMENT: number },
    ) =>
    (...given: number[]): View => {
      const address = exported[name](...given) >>> 0;
      const [, dataStart, byteLength] = new Uint32Array(memory.buffer, address, 3);
      return new Type(memory.buffer, dataStart, byteLength / Type.BYTES_PER_ELEMENT);
    };
  let rounds = 0;
  return {
    ...(exported as unknown as Core),
    giveIntegers: viewOf('giveIntegers', Int32Array),
    giveReals: viewOf('giveReals', Float64Array),
    takeReals: viewOf('takeReals', Float64Array),
    bestMap: viewOf('bestMap', Int32Array),
    branchBuffer: viewOf('branchBuffer', Float64Array),
    collect: () => void (++rounds % ROUNDS_PER_COLLECTION === 0 && exported.__collect()),
    byteLength: () => memory.buffer.byteLength,
  };
}
