import { abridge, plural } from '../../graph/format';
import type { Fit } from '../../graph/roles';
import type { EditPath } from '../edit-path';
import { listed, textOf } from './phrase';

/** What to say of two identical graphs: that holds only up to ids where a node's id differs. */
export function describeIdentity({ operations, fit }: Pick<EditPath, 'operations'> & { fit?: Fit }): string {
  const others = operations.flatMap(({ element, from, to, structure }) =>
    element === 'node' && !structure && from !== to ? [[`${abridge(from!, 24)} is ${abridge(to!, 24)}`]] : [],
  );
  if (!others.length) return 'The graphs are identical.';
  const count = `${plural(others.length, 'node')} ${others.length > 1 ? 'have' : 'has'} another id`;
  return `The graphs are identical up to ${fit ? 'generated ' : ''}ids: ${count} (${textOf(listed(others, 2))}).`;
}
