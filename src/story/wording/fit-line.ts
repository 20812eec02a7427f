import { HIERARCHY, ID, LOOPS, withRole, type Fit } from '../../graph/roles';
import { listed, named, type Phrase } from './phrase';

/** What to call a role's holder: an attribute, the id, the loops or the hierarchy. */
export function holderName(attribute: string): string {
  return (
    new Map([
      [ID, 'id'],
      [LOOPS, 'label loops'],
      [HIERARCHY, 'hierarchy'],
    ]).get(attribute) ?? attribute
  );
}

/** One line on what `fitted` costs found. */
export function fitLine({ roles }: Fit): Phrase {
  const holders = (role: 'name' | 'number' | 'content' | 'position'): Phrase[] =>
    withRole(roles.node, role)
      .sort((p, q) => Number(q === 'label') - Number(p === 'label'))
      .map(name => [name === ID || name === LOOPS ? `their ${holderName(name)}` : named(name)]);
  // In DOT the numbered attribute is called `name`, and "no names, matched by name" would make no sense.
  const numbering: Phrase[] = holders('number').length ? [['their numbering']] : [];
  const signs = [...holders('content'), ...holders('position'), ...numbering];
  const by = holders('name').length
    ? [
        'Nodes are told apart by ',
        ...holders('name').flatMap((holder, at) => (at ? [' and ', ...holder] : holder)),
      ]
    : [
        'Nodes have no names and are matched by ',
        ...(signs.length ? [...listed(signs, 3), ' and '] : []),
        'their edges',
      ];
  const hasLooks = [roles.node, roles.edge].some(each => withRole(each, 'appearance').length);
  return hasLooks
    ? [...by, `; ${holders('position').length ? 'style is' : 'layout and style are'} free`]
    : by;
}
