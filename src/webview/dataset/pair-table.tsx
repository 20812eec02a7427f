import type { JSX } from 'preact';
import { eachPairOnce, type NearPair } from '../../dataset/accuracy';
import { formatCost, plural } from '../../graph/wording';
import type { DataSetSummary } from '../../protocol/dataset-view';
import { send, titleOf } from './model';

const MAX_ROWS = 200;

export function PairTable({
  summary,
  title,
  pairs: all,
  hasCount,
}: {
  summary: DataSetSummary;
  title: string;
  pairs: NearPair[];
  /** The title says how many there are. */
  hasCount?: boolean;
}): JSX.Element {
  const pairs = eachPairOnce(all);
  return (
    <section aria-label={title}>
      <h2>
        {title}{' '}
        <span class="muted">
          {pairs.length > MAX_ROWS
            ? `the nearest ${MAX_ROWS} of ${pairs.length} pairs`
            : hasCount
              ? ''
              : pairs.length
                ? plural(pairs.length, 'pair')
                : 'none'}
        </span>
      </h2>
      {pairs.length > 0 && (
        <table>
          <thead>
            <tr>
              <th>Graph</th>
              <th>Neighbour</th>
              <th class="number">Distance</th>
            </tr>
          </thead>
          <tbody>
            {pairs.slice(0, MAX_ROWS).map(({ query, neighbour, distance, isMutual }) => (
              <tr>
                <td>
                  {titleOf(summary, query)}
                  {isMutual && <span title="Each is the other's nearest"> ↔</span>}
                </td>
                <td>
                  <button
                    class="link"
                    title="Compare the two"
                    onClick={() => send({ type: 'openPair', first: query, second: neighbour })}
                  >
                    {titleOf(summary, neighbour)}
                  </button>
                </td>
                <td class="number">{formatCost(distance)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
