// Whether a graph is a molecule, and the orders of its bonds. Data sets keep molecules in every format.
import { textIn, valueIn } from '../graph/attributes';
import type { GraphFacts } from '../graph/facts';
import type { Graph, GraphEdge } from '../graph/graph';

const ELEMENT = /^(symbol|element|atom|chem|label|type)$/i;
const ORDER = /^(valence|order|bond.?(order|type)?)$/i;
const ORDERS: [number, RegExp][] = [
  [1, /^(1|single|-)$/i],
  [2, /^(2|double|=)$/i],
  [3, /^(3|triple|#)$/i],
  [1.5, /^(1\.5|4|5|ar|aromatic|:)$/i],
];
const SAMPLES = 200;

export function moleculeOf(graph: Graph): GraphFacts['molecule'] {
  if (!graph.nodes.length || !isMolecule(graph)) return undefined;
  const edges = graph.edges.slice(0, SAMPLES);
  const names = [...new Set(edges.flatMap(({ attributes }) => [...attributes.keys()]))];
  // A `label` holds bond orders only if every value is one. Data sets that number their bond types from 0 mean something
  // else.
  const holdsOrders = (name: string): boolean =>
    /^(label|type)$/.test(name) && edges.every(edge => orderIn(edge, name) !== undefined);
  return { orderName: names.find(name => ORDER.test(name)) ?? names.find(holdsOrders) };
}

export function orderIn(bond: GraphEdge, name: string): number | undefined {
  const text = textIn(bond, name).trim();
  return ORDERS.find(([, form]) => form.test(text))?.[0];
}

function isMolecule({ nodes, edges }: Graph): boolean {
  const atoms = nodes.slice(0, SAMPLES);
  if (atoms.every(atom => atom.attributes.has('chem'))) return true;
  const symbols = atoms.map(atom => textIn(atom, ELEMENT).trim());
  const hasOrders = edges.length > 0 && valueIn(edges[0], ORDER) !== undefined;
  return (
    symbols.every(symbol => /^[A-Z][a-z]?$/.test(symbol)) &&
    (hasOrders ||
      (!edges.some(({ directed }) => directed) && symbols.filter(symbol => symbol === 'C').length > 1))
  );
}
