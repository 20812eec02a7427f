import type { Span } from '../../graph/graph';
import type { GraphBuilder } from '../builder';
import { weightOfWritten, type Written, type WrittenAttributes } from './attributes';

/** The defaults in force at one place. Elements share them until the file is known to be within the limits. */
export interface Defaults {
  attributes: WrittenAttributes;
  weight: number;
}

type Known = Defaults & { inherited: Defaults };

const NO_DEFAULTS: Defaults = { attributes: new Map(), weight: 0 };

/** A graph or a subgraph. */
export class Scope {
  readonly attributes = new Map<string, Written>();
  /** A name means one subgraph only under one parent. */
  readonly named = new Map<string, Scope>();
  readonly children: Scope[] = [];
  /** The nodes named in it or in its subgraphs, and those named in it directly. */
  readonly members = new Set<number>();
  readonly ownMembers = new Map<number, Span>();
  /** The statements in it that name a node other than as the end of an edge. */
  readonly declarations = new Map<number, Span>();
  readonly depth: number;
  readonly root: Scope;
  private readonly own: { node?: Map<string, Written>; edge?: Map<string, Written> } = {};
  private readonly known: Partial<Record<'node' | 'edge', Known>> = {};

  constructor(
    readonly span: Span,
    readonly parent?: Scope,
    readonly name?: string,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.root = parent?.root ?? this;
    parent?.children.push(this);
    if (name !== undefined) parent?.named.set(name, this);
  }

  /** The map that a `node […]` or `edge […]` statement writes to. */
  openDefaults(kind: 'node' | 'edge'): Map<string, Written> {
    this.known[kind] = undefined;
    return (this.own[kind] ??= new Map());
  }

  /** A subgraph that is opened again sees what its parents have set meanwhile. */
  defaults(kind: 'node' | 'edge', builder: GraphBuilder, span: Span): Defaults {
    const inherited = this.parent?.defaults(kind, builder, span) ?? NO_DEFAULTS;
    const own = this.own[kind];
    if (!own) return inherited;
    if (this.known[kind]?.inherited === inherited) return this.known[kind];
    builder.spend((inherited.attributes.size + own.size) / 2, span);
    const attributes = new Map([...inherited.attributes, ...own]);
    const known: Known = { attributes, weight: weightOfWritten(attributes), inherited };
    return (this.known[kind] = known);
  }
}
