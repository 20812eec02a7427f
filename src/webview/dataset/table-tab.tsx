import type { JSX } from 'preact';
import type { TableName } from '../../costs/tables/table';
import { describeFault } from '../../graph/diagnostic';
import { Banner, Select } from '../shared/controls';
import { AccuracyReport } from './accuracy-report';
import { CostGrid } from './cost-grid';
import { JobBar } from './job-bar';
import { send, type TabProps } from './model';
import { TestSet } from './test-set';
import { TuningFigures } from './tuning-figures';

const keyOf = ({ element, attribute }: TableName): string => `${element}:${attribute}`;

export function TableTab(props: TabProps): JSX.Element {
  const { summary, table, learnt, statuses } = props;
  if (statuses.table?.state === 'failed')
    return <Banner kind="error">{describeFault(statuses.table.fault)}</Banner>;
  if (!table?.prices)
    return (
      <p class="empty">
        {table
          ? 'A table needs labels: an attribute whose values repeat. These graphs have none.'
          : 'Reading the labels…'}
      </p>
    );
  const { attributes, prices } = table;
  return (
    <>
      <div class="bar">
        <Select
          label="Labels"
          value={keyOf(prices)}
          options={attributes.map(each => [keyOf(each), `${each.attribute} (${each.element}s)`])}
          onChange={key => {
            const { element, attribute } = attributes.find(each => keyOf(each) === key)!;
            send({ type: 'showTable', table: { element, attribute } });
          }}
        />
        <span class="muted">Type a cost, and the accuracy follows. A substitution is set both ways.</span>
      </div>
      <JobBar
        job="learn"
        status={statuses.learn}
        action="Learn from the classes"
        parameters={[keyOf(prices)]}
      >
        <TestSet summary={summary} otherwise="A third of the graphs is kept back to test the result on." />
      </JobBar>
      <div class="results">
        <CostGrid prices={prices} />
        {learnt && (
          <section aria-label="Result" id="learnt">
            <TuningFigures tuning={learnt} after="Learnt" />
            <p class="muted">
              {!learnt.tables
                ? 'Learning does not help: every table did worse than the costs without it.'
                : !summary.testTitle &&
                  'Report the unseen figure: the one below includes the graphs learnt from.'}
            </p>
          </section>
        )}
      </div>
      <JobBar
        job="classify"
        status={statuses.classify}
        action={statuses.classify && statuses.classify.state !== 'done' ? 'Measure the accuracy' : undefined}
      />
      <AccuracyReport {...props} />
    </>
  );
}
