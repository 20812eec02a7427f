import { seededRandom } from '../../src/solver/numbers/hash';
import { gxl } from './gxl';

/** Within each of these, the labels mean the same. */
export const SYNONYMS = ['AE', 'BF', 'CG', 'DH'];

const PATTERNS = { one: [0, 0, 1, 2, 3], two: [0, 1, 1, 3, 2], three: [2, 0, 3, 3, 1] };

/** Chains of five labels. A class is a sequence of meanings, and each graph picks its synonyms at random. */
export function labelledGraphs(perClass, seed = 1, noise = 0.05) {
  const random = seededRandom(seed);
  const pick = items => items[Math.floor(random() * items.length)];
  return Object.entries(PATTERNS).flatMap(([label, pattern]) =>
    Array.from({ length: perClass }, (_, at) => {
      const kinds = pattern.map(meaning => pick(random() < noise ? pick(SYNONYMS) : SYNONYMS[meaning]));
      return { name: `${label}-${at}.gxl`, label, text: chainOf(kinds) };
    }),
  );
}

export function chainOf(kinds) {
  return gxl(
    Object.fromEntries([...kinds].map((kind, at) => [`n${at}`, { kind }])),
    [...kinds].slice(1).map((_, at) => [`n${at}`, `n${at + 1}`]),
  );
}

export function collectionOf(graphs) {
  const entries = graphs.map(
    ({ name, label }) => `<print file="${name}"${label ? ` class="${label}"` : ''}/>\n`,
  );
  return `<GraphCollection>\n${entries.join('')}</GraphCollection>\n`;
}

/** The files of a folder with these graphs and a collection file. */
export function filesOf(graphs, folder, collection = 'set.cxl') {
  return Object.fromEntries([
    ...graphs.map(({ name, text }) => [`${folder}/${name}`, text]),
    [`${folder}/${collection}`, collectionOf(graphs)],
  ]);
}
