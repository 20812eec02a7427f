import type { JSX } from 'preact';
import { formatInterval, withoutCopiesRow, type Accuracy } from '../../dataset/accuracy';
import type { Tuning } from '../../dataset/tuning';
import { formatShare } from '../../graph/wording';

/** The accuracy before and after a search or the learning of a table. `after` heads the second column. */
export function TuningFigures({ tuning, after }: { tuning: Tuning; after: string }): JSX.Element {
  const { searched, unseen, chosenBy, neighbours } = tuning;
  const [copiesTitle, ...withoutCopies] = withoutCopiesRow(unseen) ?? [];
  const share = ({ correct, total }: Accuracy): string => formatShare(correct, total);
  const row = (
    title: string,
    both: Record<'before' | 'after', Accuracy>,
    write: (accuracy: Accuracy) => string,
  ): JSX.Element => (
    <tr>
      <th scope="row">{title}</th>
      <td class="number">{write(both.before)}</td>
      <td class="number">{write(both.after)}</td>
    </tr>
  );
  return (
    <table>
      <thead>
        <tr>
          <th>Accuracy with k = {neighbours}</th>
          <th class="number">Before</th>
          <th class="number">{after}</th>
        </tr>
      </thead>
      <tbody>
        {row(
          chosenBy === 'cross-validation' ? 'In cross-validation' : 'On the graphs searched on',
          searched,
          share,
        )}
        {row('On graphs the search did not see', unseen, share)}
        {row('Its 95% interval', unseen, formatInterval)}
        {copiesTitle && (
          <tr>
            <th scope="row">{copiesTitle}</th>
            {withoutCopies.map(text => (
              <td class="number">{text}</td>
            ))}
          </tr>
        )}
      </tbody>
    </table>
  );
}
