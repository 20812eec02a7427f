import type { Node } from 'jsonc-parser';
import type { ElementKind } from '../../graph/graph';
import type { ByLabel, CostTable, CostTables } from './table';

/** The cost file's reader, which collects the faults. */
interface Reader {
  fieldsOf(node: Node, owner: string, allowed?: readonly string[]): Map<string, Node>;
  fail(message: string, node: Node): void;
}

const KINDS = ['substitute', 'delete', 'insert'];

/** Reads the value of `"tables"`. */
export function readTables(root: Node, reader: Reader): CostTables {
  const each = <Entry>(
    node: Node,
    owner: string,
    read: (value: Node, name: string) => Entry,
    allowed?: string[],
  ): ByLabel<Entry> =>
    Object.fromEntries(
      [...reader.fieldsOf(node, owner, allowed)].map(([name, value]) => [name, read(value, name)]),
    );
  const cost = (node: Node): number => {
    if (node.type === 'number' && node.value >= 0 && node.value < 1e300) return node.value;
    reader.fail('A cost in a table must be a number from 0.', node);
    return 0;
  };
  const part = (node: Node, name: string): unknown =>
    name === 'substitute'
      ? each(node, '"substitute"', (row, label) => each(row, `The row "${label}"`, cost))
      : each(node, `"${name}"`, cost, name === 'default' ? KINDS : undefined);
  const table = (node: Node, attribute: string): CostTable =>
    each(node, `The table of "${attribute}"`, part, [...KINDS, 'default']);
  const elements: ElementKind[] = ['node', 'edge'];
  return each(root, '"tables"', (node, element) => each(node, `"${element}"`, table), elements);
}
