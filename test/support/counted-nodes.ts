import { gxl } from './gxl';

/** A graph of so many distinct nodes. Two of them are as many insertions apart as their sizes differ. */
export const nodes = length => gxl(Object.fromEntries(Array.from({ length }, (_, at) => [`n${at}`, { at }])));

/** Under these costs each of those insertions costs 10, which no preset gives. */
export const TEN_A_NODE = '{ "extends": "unit", "parameters": { "nodeCost": 10 } }';
