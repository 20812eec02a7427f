// Gives one element the attributes that it should have. Only the reader knows what a piece of text means,
// so each small change is tried, read back, and undone unless it helps.
import type { Attributes } from '../../../graph/graph';
import type { Value } from '../../../graph/value';
import { differingNames } from '../plan';
import { TEXT, type Dialect, type PartWithFields } from './dialect';

/** A change to one part's fields or to its list of children. */
interface Patch<P> {
  part: P;
  make(): void;
}

export class Reshaping<P extends PartWithFields> {
  constructor(
    private readonly dialect: Dialect<P>,
    private readonly step: string,
    private readonly element: P,
    private current: Attributes,
    private readonly wanted: Attributes,
  ) {}

  /** Takes the wanted values that the donor's element has, written as they are there. */
  follow(donor: P, attributes: Attributes): void {
    const unlike = new Set(differingNames(attributes, this.wanted));
    const taken = new Set(this.wrongNames().filter(name => !unlike.has(name)));
    if (!taken.size) return;
    const patches = this.patchesBetween(this.element, donor);
    const isPlain = !unlike.size && patches.length <= taken.size && this.element.parent;
    if (isPlain && this.attempt(patches, after => !differingNames(after, this.wanted).length)) return;
    for (const patch of patches) this.attempt([patch], (_, changed) => changed.some(name => taken.has(name)));
  }

  /** Writes what is still wrong from the values alone. */
  complete(): void {
    for (const name of this.wrongNames()) this.overwrite(name);
    if (this.wrongNames().some(name => this.current.has(name))) this.prune(this.element);
    for (const name of this.wrongNames())
      if (this.wanted.has(name)) this.dialect.addAttribute(this.element, name, this.wanted.get(name)!);
      else this.dialect.unset?.(this.element, name);
  }

  private wrongNames(): string[] {
    return differingNames(this.wanted, this.current);
  }

  private attempt(patches: Patch<P>[], helps: (after: Attributes, changed: string[]) => boolean): boolean {
    const undos = patches.map(({ part }) => part.remember());
    for (const patch of patches) patch.make();
    const after = this.dialect.attributesOf(this.element);
    if (after && helps(after, differingNames(this.current, after))) return !!(this.current = after);
    for (const undo of undos) undo();
    return false;
  }

  private childrenOf(part: P): P[] {
    return part.elements.filter(child => !this.dialect.isMember(child));
  }

  private fieldsOf(part: P): Map<string, string> {
    return new Map([...part.fields()].filter(([name]) => !this.dialect.isSyntax(part, name)));
  }

  private patchesBetween(own: P, donor: P): Patch<P>[] {
    const patches: Patch<P>[] = [];
    const [ownFields, donorFields] = [this.fieldsOf(own), this.fieldsOf(donor)];
    for (const name of new Set([...ownFields.keys(), ...donorFields.keys()]))
      if (ownFields.get(name) !== donorFields.get(name))
        patches.push({ part: own, make: () => own.takeField(name, donor) });

    const unpaired = this.childrenOf(own).map(child => ({ child, id: this.dialect.identity(child, false) }));
    const earlier: P[] = [];
    for (const child of this.childrenOf(donor)) {
      const identity = this.dialect.identity(child, true);
      const at = unpaired.findIndex(({ id }) => id === identity);
      const partner = at < 0 ? this.dialect.copy(child) : unpaired.splice(at, 1)[0].child;
      const count = earlier.push(partner) - 1;
      if (at >= 0) patches.push(...this.patchesBetween(partner, child));
      else patches.push({ part: own, make: () => this.insert(own, partner, earlier.slice(0, count)) });
    }
    for (const { child } of unpaired.reverse())
      if (!this.holdsMembers(child)) patches.push({ part: own, make: () => child.remove() });
    return patches;
  }

  private holdsMembers(part: P): boolean {
    return part.elements.some(child => this.dialect.isMember(child) || this.holdsMembers(child));
  }

  private insert(parent: P, child: P, earlier: P[]): void {
    child.parent = undefined;
    const anchor = earlier.findLast(each => parent.children.includes(each));
    const first = parent.elements.find(each => !this.dialect.isMember(each) || each.elements.length);
    if (anchor) anchor.putAfter(child);
    else if (first) first.putBefore(child);
    else parent.append(child, this.step);
  }

  /** Changes a value where it stands. */
  private overwrite(name: string): void {
    const [old, value] = [this.current.get(name), this.wanted.get(name)];
    if (old === undefined || value === undefined || (typeof value === 'object' && value.kind !== 'number'))
      return;
    const mends = (after: Attributes, changed: string[]): boolean =>
      changed.length === 1 && !differingNames(after, this.wanted).includes(name);
    for (const pending = [this.element]; pending.length;) {
      const part = pending.shift()!;
      for (const [field, text] of this.fieldsOf(part))
        if (spells(text, old) && this.attempt([{ part, make: () => part.setField(field, value) }], mends))
          return;
      pending.push(...this.childrenOf(part));
    }
  }

  /** Removes whatever says only wrong things. */
  private prune(part: P): void {
    let touchesWrong = false;
    const isHarmless = (_: Attributes, changed: string[]): boolean => {
      const wrong = new Set(this.wrongNames());
      touchesWrong = changed.some(name => wrong.has(name));
      return touchesWrong && changed.every(name => wrong.has(name));
    };
    for (const child of this.childrenOf(part).reverse()) {
      if (
        this.holdsMembers(child) ||
        (!this.attempt([{ part, make: () => child.remove() }], isHarmless) && touchesWrong)
      )
        this.prune(child);
    }
    for (const field of this.fieldsOf(part).keys())
      if (field !== TEXT || part.elements.length || part === this.element)
        this.attempt([{ part, make: () => part.setField(field, undefined) }], isHarmless);
  }
}

function spells(text: string, value: Value): boolean {
  if (typeof value === 'number') return Number(text) === value;
  if (typeof value === 'boolean') return /^(true|false|0|1)$/i.test(text);
  return typeof value === 'string' ? text === value : value.kind === 'number';
}
