import { styleText } from 'node:util';
import type { Comparison } from '../comparison/comparison';
import { describeProof } from '../comparison/verdict';
import { describeChange, describeCost, isChange, statusOf, titleOf } from '../diff/describe';
import type { Breakdown, Operation } from '../diff/edit-path';
import { formatCost, formatDuration, plural } from '../graph/format';
import { columns, printable } from './terminal';

const STYLES = {
  inserted: ['+', 'green'],
  deleted: ['-', 'red'],
  changed: ['~', 'yellow'],
  unchanged: [' ', 'reset'],
} as const;

/** A comparison for people to read: the changes only, then the totals. */
export function textDiff(comparison: Comparison, [first, second]: string[], inColour: boolean): string {
  const { operations, graphChanges, notes, distance, identical, costs, method, elapsedMs } = comparison;
  const changes = operations.filter(isChange);
  const paragraphs = [
    [`--- ${first}`, `+++ ${second}`, ...notes.map(note => `Note: ${note}`)].map(printable),
    changes.flatMap(operation => operationLines(operation, inColour)),
    graphChanges.length
      ? [
          '~ graph  (outside the distance)',
          ...graphChanges.map(change => `    ${printable(describeChange(change, 'substitute'))}`),
        ]
      : [],
    identical ? ['The graphs are identical.'] : totalLines(comparison.breakdown),
    [
      `Distance ${formatCost(distance)}, ${describeProof(comparison)}`,
      printable(
        `Costs ${costs}, method ${method}, ${formatDuration(elapsedMs)}, ${plural(operations.length - changes.length, 'element')} unchanged`,
      ),
    ],
  ];
  return `${paragraphs
    .filter(lines => lines.length)
    .map(lines => lines.join('\n'))
    .join('\n\n')}\n`;
}

function operationLines(operation: Operation, inColour: boolean): string[] {
  const [mark, colour] = STYLES[statusOf(operation)];
  const heading = printable(
    `${mark} ${operation.element} ${titleOf(operation)}  (${describeCost(operation)})`,
  );
  const details = operation.changes.map(change => `    ${printable(describeChange(change, operation.kind))}`);
  return [inColour ? styleText(colour, heading, { validateStream: false }) : heading, ...details];
}

function totalLines({ byKind, byTerm }: Breakdown): string[] {
  const rows = byKind
    .filter(({ count }) => count)
    .map(({ element, kind, count, cost }) => {
      const terms = byTerm.filter(row => row.element === element && row.kind === kind && row.term !== kind);
      return [
        `${element} ${kind}`,
        String(count),
        formatCost(cost),
        terms.map(row => `${row.term} ${formatCost(row.cost)}`).join(', '),
      ];
    });
  const hasTerms = rows.some(row => row[3]);
  return rows.length
    ? [columns([['Operation', 'Count', 'Cost', hasTerms ? 'By term' : ''], ...rows]).trimEnd()]
    : [];
}
