import type { JSX } from 'preact';
import { holderName } from '../../../story/wording/fit-line';
import type { ElementKind } from '../../../graph/graph';
import { ID, LOOPS, rolesFor, type Authority, type Fit, type Role } from '../../../graph/roles';
import { Select } from '../../shared/controls';
import { isInEditor } from '../../shared/host';
import type { DiffModel } from '../model';

const MEANINGS: Record<Role, string> = {
  name: 'Name: tells nodes apart',
  number: 'Number: a weak sign',
  content: 'Content: a change costs',
  position: 'Position: a move costs',
  appearance: 'Appearance: free',
  generated: 'Generated: no change',
  groups: 'By the drawn groups',
  edges: 'By containment edges',
  names: 'By dotted or slashed names',
  none: 'None',
};

const AUTHORITIES: Record<Authority, string> = {
  user: 'your choice',
  format: 'by the format',
  guess: 'a guess',
};

/** yEd alone has forty attributes of appearance. More than this many are folded away. */
const MAX_APPEARANCE_ROWS = 4;

interface RoleAttribute {
  element: ElementKind;
  name: string;
  role: Role;
  authority?: Authority;
}

/** Each attribute's role under `fitted` costs, for the user to change. */
export function RoleEditor({ model, fit }: { model: DiffModel; fit: Fit }): JSX.Element {
  const holders = (['node', 'edge'] as const).flatMap(element =>
    Object.entries(fit.roles[element])
      .map(([name, role]): RoleAttribute => ({
        element,
        name,
        role,
        authority: fit.authorities?.[element][name],
      }))
      .sort((p, q) => (p.name < q.name ? -1 : 1)),
  );
  const isOwn = ({ element, name }: RoleAttribute): boolean => Object.hasOwn(fit.departures[element], name);
  const looks = holders.filter(holder => holder.role === 'appearance' && !isOwn(holder));
  const folded = looks.length > MAX_APPEARANCE_ROWS ? looks : [];
  const grid = (some: RoleAttribute[]): JSX.Element => (
    <div class="roles">
      {some.map(holder => (
        <RoleChoice key={`${holder.element} ${holder.name}`} model={model} {...holder} />
      ))}
    </div>
  );
  const departs = holders.some(isOwn);
  return (
    <div class="parameters">
      {grid(holders.filter(holder => !folded.includes(holder)))}
      {folded.length > 0 && (
        <details>
          <summary>{folded.length} attributes of appearance</summary>
          {grid(folded)}
        </details>
      )}
      {isInEditor && (
        <div class="group">
          <button
            class={departs ? 'primary' : ''}
            title="Write a cost file that gives this result"
            onClick={() => model.send({ type: 'saveCosts' })}
          >
            Save roles
          </button>
          <button
            disabled={!departs}
            title="Work the roles out afresh"
            onClick={() => model.send({ type: 'fitAgain' })}
          >
            Fit again
          </button>
        </div>
      )}
    </div>
  );
}

function RoleChoice({
  model,
  element,
  name,
  role,
  authority,
}: RoleAttribute & { model: DiffModel }): JSX.Element {
  // The id and the loops are no attributes, and cannot be compared as content.
  const roles: readonly Role[] =
    name === ID
      ? ['name', 'number', 'generated']
      : name === LOOPS
        ? ['name', 'content']
        : rolesFor(element, name);
  const change = (chosen: string): void => {
    model.markBaseline();
    model.send({ type: 'setRole', element, name, role: chosen as Role });
  };
  return (
    <>
      <span>
        <span class="muted">{element}</span> {holderName(name)}
        {authority && <span class="muted"> · {AUTHORITIES[authority]}</span>}
      </span>
      {isInEditor ? (
        <Select
          bare
          label={`Role of ${element} ${holderName(name)}`}
          value={role}
          options={roles.map(each => [each, MEANINGS[each]])}
          onChange={change}
        />
      ) : (
        <span>{MEANINGS[role]}</span>
      )}
    </>
  );
}
