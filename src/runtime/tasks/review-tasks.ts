import { fingerprintOf, type Fingerprint } from '../../review/likeness';
import { readingOf, type GraphInput } from './inputs';

/** Of a broken file, that of as much as can be read. */
export function fingerprint(input: GraphInput): Fingerprint {
  return fingerprintOf(readingOf(input).graph);
}
