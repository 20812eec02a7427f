import type { Attributes } from '../../graph/graph';
import type { Value } from '../../graph/value';

const MOST_BRANCHES = 4096;

interface Branch {
  next?: Map<Value, Branch>;
  result?: Attributes;
}

/** Most edges of a large graph are of a few kinds. Each kind's attributes are then worked out and held once. */
export class SharedAttributes {
  private readonly root: Branch = {};
  private branches = 0;

  for(given: Attributes, make: () => Attributes): Attributes {
    let branch: Branch | undefined = this.root;
    for (const [name, value] of given) branch = this.below(this.below(branch, name), value);
    return branch ? (branch.result ??= make()) : make();
  }

  private below(branch: Branch | undefined, key: Value): Branch | undefined {
    let next = branch?.next?.get(key);
    if (branch && !next && this.branches++ < MOST_BRANCHES) (branch.next ??= new Map()).set(key, (next = {}));
    return next;
  }
}
