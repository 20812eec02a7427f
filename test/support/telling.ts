import { textDiff } from '../../src/runtime/text-diff';
import { fitted } from './graphs';
import { gxl } from './gxl';

/** The text output under fitted costs. */
export const wholeDiff = (first, second) => textDiff(fitted(first, second), ['a', 'b']);

/** The same from below the files' names down to the last change. */
export function told(first, second) {
  const [text] = wholeDiff(first, second).split('\nDistance');
  return text.trim().split(/\n+/).slice(2);
}

const SYLLABLES = [
  'ba',
  'ke',
  'li',
  'mo',
  'nu',
  'pa',
  're',
  'si',
  'to',
  'vu',
  'wa',
  'ze',
  'fi',
  'go',
  'hu',
  'ja',
  'dy',
];

/**
 * A program of about 300 classes, with its packages in `edges` or in `names`. In the later version the package `legacy`
 * is gone, `tax` lies in `billing`, and `stock` has come to use `billing`.
 */
export function library(form, isLater) {
  const sizes = { cart: 90, stock: 80, billing: 70, 'billing.cards': 12, tax: 8, legacy: 45 };
  const [nodes, edges, classes] = [{}, [], {}];
  const add = (path, type) => {
    const start = path.slice(0, Math.max(0, path.lastIndexOf('.')));
    if (nodes[path] || (form === 'names' && type === 'Package')) return;
    nodes[path] = form === 'edges' ? { name: path.split('.').at(-1), type } : { type };
    if (!start || form === 'names') return;
    add(start, 'Package');
    edges.push([path, start, { type: 'Belongs_To' }]);
  };
  let count = 0;
  for (const [name, size] of Object.entries(sizes)) {
    const folder = `org.shop.${name === 'tax' && isLater ? 'billing.tax' : name}`;
    classes[name] = Array.from(
      { length: size },
      () =>
        `${folder}.C${SYLLABLES[count % 17]}${SYLLABLES[Math.floor(count / 17) % 17]}${SYLLABLES[count++ % 13]}`,
    );
    if (name === 'legacy' && isLater) continue;
    classes[name].forEach((path, at) => {
      add(path, 'Class');
      if (at) edges.push([path, classes[name][at >> 1], { type: 'Import' }]);
    });
  }
  const uses = [
    ['cart', 'stock'],
    ['cart', 'billing'],
    ['billing', 'tax'],
    isLater ? ['stock', 'billing'] : ['legacy', 'cart'],
  ];
  for (const [from, to] of uses) edges.push([classes[from][3], classes[to][0], { type: 'Import' }]);
  return gxl(nodes, edges);
}
