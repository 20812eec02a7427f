import type { Attributes } from './graph';
import type { Value } from './value';

const MAX_BRANCHES = 4096;

interface Branch {
  next?: Map<Value, Branch>;
  result?: Attributes;
}

/** Most edges of a large graph are of a few kinds. Each kind's attributes are then worked out and held once. */
export class SharedAttributes {
  private readonly root: Branch = {};
  private branches = 0;
  private branch?: Branch;

  /** What was made for the first attributes that equalled these. */
  for(given: Attributes, make?: () => Attributes): Attributes {
    this.branch = this.root;
    given.forEach(this.descend);
    const result = this.branch?.result ?? make?.() ?? given;
    if (this.branch) this.branch.result = result;
    return result;
  }

  private readonly descend = (value: Value, name: string): void => {
    this.branch = this.below(this.below(this.branch, name), value);
  };

  private below(branch: Branch | undefined, key: Value): Branch | undefined {
    let next = branch?.next?.get(key);
    if (branch && !next && this.branches++ < MAX_BRANCHES) (branch.next ??= new Map()).set(key, (next = {}));
    return next;
  }
}
