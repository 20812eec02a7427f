import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Audit, Check } from '../../dataset/audit';
import type { Neighbour } from '../../dataset/nearest';
import { formatCost, formatCount, plural } from '../../graph/wording';
import type { DataSetSummary } from '../../protocol/dataset-view';
import { JobBar } from './job-bar';
import { send, titleOf, type TabProps } from './model';
import { TestSet } from './test-set';

const PAGE = 50;

export function AuditTab({ summary, audit, statuses: { audit: status } }: TabProps): JSX.Element {
  const isDone = status?.state === 'done';
  const isPartial = isDone && !!audit?.skipped.length;
  return (
    <>
      <JobBar
        job="audit"
        status={status}
        action={isPartial ? 'Check the labels too' : isDone ? undefined : 'Audit the data set'}
        parameters={isPartial ? ['all'] : undefined}
      >
        {isPartial && (
          <span>In a set of this size only duplicates are sought. The rest takes far longer.</span>
        )}
        {!!audit?.unproven && <span>The time limit left {plural(audit.unproven, 'answer')} unproven.</span>}
        <TestSet
          summary={summary}
          otherwise="With a test collection, the audit lists the graphs that both have."
        />
      </JobBar>
      {audit && <Findings summary={summary} audit={audit} isDone={isDone} />}
    </>
  );
}

function Findings({
  summary,
  audit,
  isDone,
}: {
  summary: DataSetSummary;
  audit: Audit;
  isDone: boolean;
}): JSX.Element {
  const hasClasses = summary.members.some(({ label }) => label !== undefined);
  const pair = (first: number, second: number, shown = second): JSX.Element => (
    <button class="link" title="Compare the two" onClick={() => send({ type: 'openPair', first, second })}>
      {titleOf(summary, shown)}
    </button>
  );
  const near = (index: number, neighbour?: Neighbour): ComponentChildren =>
    neighbour ? (
      <>
        {pair(index, neighbour.index)} at {formatCost(neighbour.distance)}
      </>
    ) : (
      'none'
    );
  const group = ([first, ...rest]: number[]): ComponentChildren[] => [
    [pair(first, rest[0], first), ...rest.map(each => pair(first, each))],
  ];
  /** While the audit runs, a check without findings may not have been made yet. */
  const section = <Row,>(
    check: Check,
    title: string,
    rows: Row[],
    cellsOf: (row: Row) => ComponentChildren[],
    header?: string[],
  ): ComponentChildren =>
    !audit.skipped.includes(check) &&
    (isDone || rows.length > 0) && <Section key={title} {...{ title, rows, cellsOf, header }} />;
  return (
    <div class="results audit">
      {hasClasses &&
        section(
          'suspects',
          'Likely wrong labels',
          audit.suspects,
          ({ index, suggested, votes, voters, nearestOwn }) => [
            titleOf(summary, index),
            `${votes} of ${voters.length} are ${suggested}`,
            near(
              index,
              voters.find(voter => summary.members[voter.index].label === suggested),
            ),
            near(index, nearestOwn),
            summary.members[index].canRelabel && (
              <button
                title="Edits the collection file, or moves the file to that class's folder"
                onClick={() => send({ type: 'relabel', index, label: suggested })}
              >
                Change to {suggested}
              </button>
            ),
          ],
          ['Graph', 'Neighbours', 'Nearest of those', 'Nearest of its own class'],
        )}
      {hasClasses && section('duplicates', 'Duplicates with different classes', audit.conflicts, group)}
      {summary.testTitle &&
        section(
          'duplicates',
          'In both sets',
          audit.leaks,
          ([own, other]) => [titleOf(summary, own), pair(own, other)],
          [summary.title, summary.testTitle],
        )}
      {section('duplicates', 'Groups of duplicates', audit.duplicates, group)}
      {section(
        'outliers',
        'Outliers',
        audit.outliers,
        ({ index, isolation, typical, nearest }) => [
          titleOf(summary, index),
          formatCost(isolation),
          formatCost(typical),
          near(index, nearest),
        ],
        ['Graph', 'To its neighbours', 'Typical', 'Nearest'],
      )}
      {hasClasses &&
        section(
          'central',
          'Most central',
          audit.centres,
          ({ index, label, meanDistance, exact }) => [
            label,
            <button
              class="link"
              title="Compare with its nearest"
              onClick={() => send({ type: 'openNearest', index })}
            >
              {summary.members[index].name}
            </button>,
            `${formatCost(meanDistance)}${exact ? '' : ', an estimate'}`,
          ],
          ['Class', 'Graph', 'Mean distance'],
        )}
    </div>
  );
}

interface SectionProps<Row> {
  title: string;
  header?: string[];
  rows: Row[];
  cellsOf(row: Row): ComponentChildren[];
}

function Section<Row>({ title, header, rows, cellsOf }: SectionProps<Row>): JSX.Element {
  const [count, setCount] = useState(PAGE);
  return (
    <section aria-label={title}>
      <h2>
        {title} <span class="muted">{rows.length ? formatCount(rows.length) : 'none'}</span>
      </h2>
      {rows.length > 0 && (
        <table>
          {header && (
            <thead>
              <tr>
                {header.map(text => (
                  <th>{text}</th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {rows.slice(0, count).map(row => (
              <tr>
                {cellsOf(row).map(cell => (
                  <td>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {rows.length > count && <button onClick={() => setCount(count + 4 * PAGE)}>Show more</button>}
    </section>
  );
}
