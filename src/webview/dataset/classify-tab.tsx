import type { JSX } from 'preact';
import { AccuracyReport } from './accuracy-report';
import { JobBar } from './job-bar';
import type { TabProps } from './model';
import { PairTable } from './pair-table';
import { TestSet } from './test-set';

export function ClassifyTab(props: TabProps): JSX.Element {
  const { summary, classified, statuses } = props;
  const findings = classified?.isOutdated ? undefined : classified?.findings;
  return (
    <>
      <JobBar
        job="classify"
        status={statuses.classify}
        action={findings ? undefined : "Find each graph's nearest"}
      >
        <TestSet summary={summary} otherwise="Each graph is compared with all the others (leave-one-out)." />
      </JobBar>
      {!classified && (
        <p class="empty">
          The nearest neighbours show how well the costs tell the classes apart, and which graphs are near
          duplicates.
        </p>
      )}
      <AccuracyReport {...props} />
      {findings && (
        <div class="results">
          <PairTable summary={summary} title="Near duplicates" pairs={findings.nearDuplicates} />
          {!!classified?.accuracy.total && (
            <PairTable summary={summary} title="Nearest to another class" pairs={findings.suspects} />
          )}
        </div>
      )}
    </>
  );
}
