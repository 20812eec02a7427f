import type { JSX } from 'preact';
import type { Accuracy } from '../../dataset/accuracy';
import { formatShare, plural } from '../../graph/format';
import { JobBar } from './job-bar';
import type { TabProps } from './model';
import { PairTable } from './pair-table';
import { TestSet } from './test-set';

export function ClassifyTab({ summary, classified, statuses }: TabProps): JSX.Element {
  return (
    <>
      <JobBar
        job="classify"
        status={statuses.classify}
        action={classified ? undefined : "Find each graph's nearest"}
      >
        <TestSet summary={summary} otherwise="Each graph is compared with all the others (leave-one-out)." />
      </JobBar>
      {!classified && (
        <p class="empty">
          The nearest neighbours show how well the costs tell the classes apart, and which graphs are near
          duplicates.
        </p>
      )}
      {classified && (
        <div class="results">
          {classified.accuracy.total > 0 && <Confusion accuracy={classified.accuracy} />}
          <PairTable summary={summary} title="Near duplicates" pairs={classified.findings.nearDuplicates} />
          {classified.accuracy.total > 0 && (
            <PairTable
              summary={summary}
              title="Nearest to another class"
              pairs={classified.findings.suspects}
            />
          )}
        </div>
      )}
    </>
  );
}

function Confusion({
  accuracy: { correct, total, exact, classes, confusion },
}: {
  accuracy: Accuracy;
}): JSX.Element {
  return (
    <section aria-label="Accuracy">
      <h2 id="accuracy">Nearest-neighbour accuracy {formatShare(correct, total)}</h2>
      {exact < total && (
        <p class="muted">The neighbours of {plural(total - exact, 'graph')} are not proven.</p>
      )}
      <table class="confusion">
        <thead>
          <tr>
            <th>Class \ predicted</th>
            {classes.map(label => (
              <th scope="col" class="number">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {confusion.map((counts, row) => (
            <tr>
              <th scope="row">{classes[row]}</th>
              {counts.map((count, column) => (
                <td class={`number ${!count ? '' : row === column ? 'right' : 'wrong'}`}>{count || '·'}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
