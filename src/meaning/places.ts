// Where a node is.
import { conventionsOf } from '../formats/formats';
import { numbersIn } from '../graph/attributes';
import { boxFromCorner, type NodeGeometry } from '../graph/drawing';
import type { Attributes, Graph, GraphNode } from '../graph/graph';
import { spelled } from '../graph/value';

const NUMBER = /-?\d*\.?\d+(e[-+]?\d+)?/gi;

/** The numbers in these attributes, one after the other. A value may hold several, as DOT's `pos` does. */
export function placeOf(attributes: Attributes, names: string[]): number[] {
  return names.flatMap(name => {
    const value = attributes.get(name) ?? '';
    const numbers = typeof value === 'number' ? [value] : (spelled(value).match(NUMBER) ?? []).map(Number);
    return numbers.filter(Number.isFinite);
  });
}

/** Of these attribute names, the two that hold a position: `x` and `y`, `graphics.x`, `lon` and `lat`, and so on. */
export function coordinateNames(names: string[]): [x: string, y: string] | undefined {
  const byLowerCase = new Map(names.map(name => [name.toLowerCase(), name]));
  for (const [x, y] of [
    ['x', 'y'],
    ['lon', 'lat'],
    ['lng', 'lat'],
    ['longitude', 'latitude'],
  ]) {
    for (const [lower, name] of [...byLowerCase].sort((p, q) => p[0].length - q[0].length)) {
      const prefix = lower.slice(0, -x.length);
      const partner =
        lower.endsWith(x) && /^$|[._:\s-]$|^pos(ition)?$/.test(prefix) && byLowerCase.get(prefix + y);
      if (partner) return [name, partner];
    }
  }
  return undefined;
}

/** Of these attribute names, those that hold a node's place: its coordinates, or one with a list of numbers. */
export function placeNames(graph: Graph, names: string[]): string[] {
  const { placeAttribute } = conventionsOf(graph);
  const list = names.find(name => name === placeAttribute) ?? names.find(name => /^pos(ition)?$/i.test(name));
  return coordinateNames(names) ?? (list === undefined ? [] : [list]);
}

/** A node's box as its format gives it, or else by the usual names. Nothing if the numbers make no box. */
export function geometryOf(graph: Graph, node: GraphNode): NodeGeometry | undefined {
  const isSound = (geometry?: NodeGeometry): boolean => {
    const box = geometry?.box;
    return !!box && Object.values(box).every(isDrawable) && box.left <= box.right && box.top <= box.bottom;
  };
  const own = conventionsOf(graph).geometryOf?.(node, graph);
  if (isSound(own)) return own;
  const usual = { box: boxFromCorner(numbersIn(node, 'x', 'y', 'width', 'height')) };
  return isSound(usual) ? usual : undefined;
}

/** False for NaN too. */
export function isDrawable(coordinate: number): boolean {
  return Math.abs(coordinate) < 1e7;
}
