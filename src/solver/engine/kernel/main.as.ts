// AssemblyScript: the entry of the WebAssembly module, which is the core with the SIMD steps.
import { useSteps } from '../core/api';
import { SimdSteps } from './simd-steps.as';

export * from '../core/api';

useSteps(new SimdSteps());
