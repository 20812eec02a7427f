import { abridge, plural } from '../../graph/wording';
import type { Fit } from '../../graph/roles';
import type { EditPath } from '../edit-path';
import { listed, textOf } from './phrase';
import type { Story } from './story';

type Path = Pick<EditPath, 'operations' | 'identical'> & { fit?: Fit };

/** The sentences that a comparison opens with. */
export function openingOf(path: Path, { summary, rows }: Story): string {
  if (path.identical) return describeIdentity(path);
  return summary.join(' ') || (rows.length ? 'No node or edge changed.' : 'Only the appearance changed.');
}

/** Identity holds only up to ids where a node's id differs. */
function describeIdentity({ operations, fit }: Path): string {
  const others = operations.flatMap(({ element, from, to, structure }) =>
    element === 'node' && !structure && from !== to ? [[`${abridge(from!, 24)} is ${abridge(to!, 24)}`]] : [],
  );
  if (!others.length) return 'The graphs are identical.';
  const count = `${plural(others.length, 'node')} ${others.length > 1 ? 'have' : 'has'} another id`;
  return `The graphs are identical up to ${fit ? 'generated ' : ''}ids: ${count} (${textOf(listed(others, 2))}).`;
}
