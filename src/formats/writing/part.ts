/** The line break and indentation at the end of some blanks, or nothing. */
function lineBreakIn(blanks: string): string {
  const at = Math.max(blanks.lastIndexOf('\n'), blanks.lastIndexOf('\r'));
  return at < 0 ? '' : blanks.slice(blanks.startsWith('\r\n', at - 1) && at ? at - 1 : at);
}

/**
 * A piece of a file in a tree that loses nothing: it prints as `lead`, `head`, its children, `inner` and
 * `tail`. Changing the tree changes only that text, and gives what is put in the indentation of its place.
 */
export class Part {
  parent?: this;
  children: this[] = [];
  /** The blanks before it, and those before its tail. */
  lead = '';
  inner = '';
  tail = '';
  /** Where its head stood when the tree was last printed. */
  start = -1;
  /** What must stand between two parts on one line. */
  protected space = ' ';
  private formerIndentation = '';

  constructor(
    public kind: string,
    public name: string,
    public head: string,
  ) {}

  get lineBreak(): string {
    return lineBreakIn(this.lead);
  }

  get indentation(): string {
    if (this.lineBreak) return this.lineBreak.replace(/[\r\n]/g, '');
    return this.parent?.indentation ?? this.formerIndentation;
  }

  get isComment(): boolean {
    return this.kind === 'comment';
  }

  /** Its children, less the comments. */
  get content(): this[] {
    return this.children.filter(child => !child.isComment);
  }

  *descendants(): Generator<this> {
    for (const pending = this.children.toReversed(); pending.length;) {
      const part = pending.pop()!;
      yield part;
      for (let at = part.children.length - 1; at >= 0; at--) pending.push(part.children[at]);
    }
  }

  holds(other: this): boolean {
    for (let part = other.parent; part; part = part.parent) if (part === this) return true;
    return false;
  }

  /** Its text, less its lead and the descendants that `leavesOut`. */
  text(leavesOut?: (part: this) => boolean): string {
    let text = this.head;
    for (const child of this.children) if (!leavesOut?.(child)) text += child.lead + child.text(leavesOut);
    return text + this.inner + this.tail;
  }

  /** Notes where each part stands in the text, and returns the end. */
  measure(offset = 0): number {
    this.start = offset + this.lead.length;
    let end = this.start + this.head.length;
    for (const child of this.children) end = child.measure(end);
    return end + this.inner.length + this.tail.length;
  }

  clone(leavesOut?: (part: this) => boolean): this {
    const copy: this = Object.assign(Object.create(Object.getPrototypeOf(this)), this);
    copy.formerIndentation = this.indentation;
    copy.parent = undefined;
    copy.children = [];
    for (const child of this.children) if (!leavesOut?.(child)) copy.push(child.clone(leavesOut));
    return copy;
  }

  /** Adds a last child just as it is. */
  push(child: this): this {
    child.parent = this;
    this.children.push(child);
    return child;
  }

  /** Adds a child after the last one, or as the first. `step` is one level of indentation. */
  append(child: this, step: string): void {
    const last = this.children.findLast(each => !each.isComment);
    if (last) return last.putAfter(child);
    const model = this.parent?.children.find(({ name, children }) => name === this.name && children.length);
    const spreads = model && model !== this ? model.children[0].lineBreak : child.lineBreak;
    if (!lineBreakIn(this.inner) && spreads && this.lineBreak) this.inner = this.lineBreak;
    const lineBreak = lineBreakIn(this.inner);
    this.insert(child, this.children.length, lineBreak ? lineBreak + step : this.space);
    this.inner ||= this.space;
  }

  /** Puts a part after this one and the comment that ends its line. */
  putAfter(part: this): void {
    part.remove();
    const siblings = this.parent!.children;
    let at = siblings.lastIndexOf(this) + 1;
    while (siblings[at]?.isComment && !siblings[at].lineBreak) at++;
    const following = lineBreakIn(siblings[at]?.lead ?? this.parent!.inner);
    const lead = this.lineBreak || (siblings[at - 1] === this ? '' : following) || this.space;
    this.parent!.insert(part, at, lead);
  }

  putBefore(part: this): void {
    part.remove();
    const { lead } = this;
    this.lead = this.lineBreak || this.space;
    this.parent!.insert(part, this.parent!.children.indexOf(this), lead);
  }

  /** Gives its place to some parts. The last keeps the comment that ends the line. */
  replaceWith(parts: this[]): void {
    for (const part of parts) this.putBefore(part);
    this.lead = '';
    this.remove();
  }

  /** Takes it out of its parent, with its line if it has one to itself. */
  remove(): void {
    const { parent } = this;
    if (!parent) return;
    const at = parent.children.lastIndexOf(this);
    parent.children.splice(at, 1);
    const next = parent.children[at];
    const opensParagraph = this.lead.length > (next?.lead.length ?? 0) && /\n\s*\n/.test(this.lead);
    if (next && (next.lineBreak ? opensParagraph : this.lineBreak || !at)) next.lead = this.lead;
    // A comment that runs to the end of its line must not swallow the tail.
    else if (!next && parent.children[at - 1]?.isComment && !lineBreakIn(parent.inner))
      parent.inner = this.lineBreak || parent.inner;
    this.formerIndentation = this.indentation;
    this.parent = undefined;
  }

  /** Returns what undoes later changes to its own text and to its list of children. */
  remember(): () => void {
    const { head, inner, tail } = this;
    const children = this.children.map(child => ({ child, lead: child.lead }));
    return () => {
      Object.assign(this, { head, inner, tail });
      this.children = children.map(({ child, lead }) => Object.assign(child, { lead, parent: this }));
    };
  }

  /** Rewrites the indentation of each line inside it. */
  reindent(change: (indentation: string) => string): void {
    const changed = (blanks: string): string => blanks.replace(/(?<=\n)[ \t]*$/, change);
    this.inner = changed(this.inner);
    for (const part of this.descendants()) [part.lead, part.inner] = [part.lead, part.inner].map(changed);
  }

  protected insert(child: this, at: number, lead: string): void {
    const before = child.indentation;
    child.lead = lead;
    child.parent = this;
    this.children.splice(at, 0, child);
    const after = child.indentation;
    if (before !== after) child.reindent(line => after + line.slice(before.length));
  }
}
