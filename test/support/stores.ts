import { PricedStore } from '../../src/dataset/priced-store';
import { ChunkWriter, storeOf, StoreReader } from '../../src/dataset/store';
import { solveAuto } from '../../src/solver/auto';

export function readerOf(graphs) {
  const writer = new ChunkWriter();
  graphs.forEach(graph => writer.add(graph));
  const chunk = writer.finish();
  return new StoreReader(
    storeOf(
      graphs.map((_, index) => ({ chunk, index })),
      'test',
    ),
  );
}

export function measureOn(graphs, model) {
  return { graphs: new PricedStore(readerOf(graphs), model), solver: solveAuto, options: {} };
}
