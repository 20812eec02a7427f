import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatInterval, type Accuracy } from '../../dataset/accuracy';
import { formatShare, plural } from '../../graph/wording';
import { Gallery } from './gallery';
import { send, type TabProps } from './model';
import { PairTable } from './pair-table';

/** Without `predicted`, the neighbours have no class. */
type Cell = [actual: string, predicted?: string];

const NO_CLASS = '(no class)';

/** The accuracy, the confusion table with the graphs of one cell, and what the sliders have changed. */
export function AccuracyReport({ summary, classified, sketches }: TabProps): JSX.Element | null {
  const [cell, setCell] = useState<Cell>();
  if (!classified?.accuracy.total) return null;
  const { accuracy, pairs, sampleOf, change, isOutdated } = classified;
  const { correct, total, exact } = accuracy;
  const classOf = (index: number): string | undefined => summary.members[index].label;
  const inSample = sampleOf ? ' in the sample' : '';
  return (
    <div class="results" aria-busy={!!isOutdated}>
      <section aria-label="Accuracy">
        <h2 id="accuracy" aria-live="polite">
          Nearest-neighbour accuracy{' '}
          {sampleOf ? `about ${Math.round((100 * correct) / total)}%` : formatShare(correct, total)}
          {!!sampleOf && (
            <span class="muted">
              {' '}
              (an estimate from {total} of {sampleOf} graphs)
            </span>
          )}
        </h2>
        <p class="muted group">
          <label class="field">
            Neighbours that vote, k
            <input
              type="number"
              class="short"
              min={1}
              defaultValue={summary.neighbours}
              onChange={({ currentTarget }) => {
                const count = currentTarget.valueAsNumber;
                if (Number.isInteger(count) && count >= 1) send({ type: 'setNeighbours', count });
                else currentTarget.value = String(summary.neighbours);
              }}
            />
          </label>
          {summary.testTitle && !sampleOf && <span>95% interval: {formatInterval(accuracy)}</span>}
        </p>
        {change && (
          <p class="muted" id="before">
            With the saved costs: {formatShare(change.before.correct, change.before.total)}
          </p>
        )}
        {exact < total && (
          <p class="muted">The neighbours of {plural(total - exact, 'graph')} are not proven.</p>
        )}
        <Confusion accuracy={accuracy} chosen={cell} onChoose={setCell} />
      </section>
      {cell && (
        <Gallery
          key={cell.join('\0')}
          summary={summary}
          sketches={sketches}
          title={`Class ${cell[0]}, nearest to ${cell[1] ?? NO_CLASS}${inSample}`}
          pairs={pairs.filter(
            ({ query, neighbour }) => classOf(query) === cell[0] && classOf(neighbour) === cell[1],
          )}
        />
      )}
      {change && (
        <div class="turned">
          <PairTable
            summary={summary}
            title={`Made right${inSample}: ${plural(change.madeRight.length, 'graph')}`}
            pairs={change.madeRight}
            hasCount
          />
          <PairTable
            summary={summary}
            title={`Made wrong${inSample}: ${plural(change.madeWrong.length, 'graph')}`}
            pairs={change.madeWrong}
            hasCount
          />
        </div>
      )}
    </div>
  );
}

interface ConfusionProps {
  accuracy: Accuracy;
  chosen?: Cell;
  onChoose(cell?: Cell): void;
}

function Confusion({
  accuracy: { classes, confusion, unclassified },
  chosen,
  onChoose,
}: ConfusionProps): JSX.Element {
  const cellOf = (count: number, actual: string, predicted?: string): JSX.Element => {
    if (!count) return <td class="number">·</td>;
    const isChosen = chosen?.[0] === actual && chosen[1] === predicted;
    return (
      <td class={`number ${actual === predicted ? 'right' : 'wrong'}`}>
        <button
          aria-label={`${count} of class ${actual}, nearest to ${predicted ?? NO_CLASS}`}
          aria-pressed={isChosen}
          onClick={() => onChoose(isChosen ? undefined : [actual, predicted])}
        >
          {count}
        </button>
      </td>
    );
  };
  return (
    <table class="confusion">
      <thead>
        <tr>
          <th>Class \ predicted</th>
          {[...classes, ...(unclassified ? [NO_CLASS] : [])].map(label => (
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
            {counts.map((count, column) => cellOf(count, classes[row], classes[column]))}
            {unclassified && cellOf(unclassified[row], classes[row])}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
