// AssemblyScript: the entry of the WebAssembly module, which is the core with the SIMD steps, annealing and the map search.
import { useSteps } from '../core/api';
import { SimdSteps } from './simd-steps.as';

export * from '../core/api';
export * from '../../annealing/kernel/annealing.as';
export * from '../../map-search/kernel/packing.as';
export * from '../../map-search/kernel/search.as';

useSteps(new SimdSteps());
