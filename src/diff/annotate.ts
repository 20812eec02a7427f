// What each operation of a path means to the author of the files.
import type { CostModel } from '../costs/cost-model';
import { attributesEqual } from '../graph/attributes';
import {
  elementsOf,
  writtenIdOf,
  type ElementKind,
  type GraphEdge,
  type GraphElement,
  type GraphNode,
} from '../graph/graph';
import { chosenAs, ID } from '../graph/roles';
import { structureOf } from '../graph/structure';
import { squeezed } from '../graph/text';
import { isFormatAppearance } from '../meaning/appearance';
import { looksGenerated, withoutCounters } from '../meaning/ids';
import { isRenamed, namesOf, type Names } from '../meaning/names';
import type { Profile } from '../meaning/profile';
import { UsualValues } from '../meaning/usual-values';
import { ChangeClassifier, type Pair } from './change-classifier';
import { attributeChanges } from './changes';
import { Declarations } from './declared';
import type { Annotation, AttributeChange, Operation } from './edit-path';
import type { Tolerance } from './verify';
import { LOOSE } from '../graph/loose-ends';

export class Annotator {
  readonly declared: Declarations;
  /** Present under `fitted` costs. */
  readonly tolerance?: Tolerance;
  readonly names: Names[];
  private readonly usual: UsualValues[];
  private readonly classifier: ChangeClassifier;

  constructor(
    readonly profiles: [Profile, Profile],
    model: CostModel,
  ) {
    const { roles, fit } = model;
    this.declared = new Declarations(profiles.map(({ graph }) => graph));
    this.names = profiles.map(namesOf);
    this.usual = profiles.map(({ graph }) => new UsualValues(graph));
    this.classifier = new ChangeClassifier(profiles, model);
    this.tolerance = roles && {
      generated: { node: chosenAs(fit, 'node', 'generated'), edge: chosenAs(fit, 'edge', 'generated') },
    };
  }

  annotateNodes(annotation: Operation): void {
    const { profiles, names } = this;
    const { fromIndex: i, toIndex: k } = annotation;
    const indices = [i, k];
    const nodes = this.elementsAt('node', indices) as Pair<GraphNode>;
    const [from, to] = nodes;
    const renamed = !!from && !!to && isRenamed(profiles, i!, k!);
    const newId = !!from && !!to && this.listsId([from, to], renamed);
    // If `n3 [label=Cart]` became `n7 [label=Basket]`, the generated id is not drawn and is not mentioned.
    const isIdMadeUp = (): boolean =>
      nodes.every((node, side) => node && !profiles[side].drawsId(node) && looksGenerated(node.id));
    this.annotate(annotation, nodes, (renamed || newId) && !isIdMadeUp());
    if (renamed) annotation.renamed = true;
    if (newId) annotation.newId = true;
    nodes.forEach((node, side) => {
      if (!node) return;
      const [at, { graph, groups }] = [indices[side]!, profiles[side]];
      if (names[side].distinct[at] !== node.id)
        annotation[side ? 'toName' : 'fromName'] = names[side].distinct[at];
      const { plain, distinct } = names[side];
      if (plain[at] && plain[at] !== distinct[at] && (renamed || !from || !to))
        annotation[side ? 'toBaseName' : 'fromBaseName'] = plain[at];
      const around = groups.around(at);
      if (around.length)
        annotation[side ? 'toGroups' : 'fromGroups'] = around.map(group => graph.nodes[group].id);
    });
    const kind = to ? profiles[1].kinds[k!] : profiles[0].kinds[i!];
    if (kind === 'group' || kind === 'holder' || kind === 'layout') annotation.isGroup = true;
    if (annotation.changes.length) {
      const plain = indices.map((at, side) => (at === null ? '' : names[side].plain[at]));
      const ids = nodes.map(node => node && writtenIdOf(node));
      // If the name stays, the event shows the ids, so a change that repeats those says nothing new either.
      const shown = from && to && plain[0] !== plain[1] ? [plain] : [plain, ids];
      // A group's id is its name in brackets.
      if (annotation.isGroup && !(from && to)) shown.push(ids.map(id => id?.slice(1, -1)));
      for (const change of annotation.changes)
        if (shown.some(texts => repeats(change, texts))) change.inName = true;
      if (from && to) this.markDerived(annotation, [i!, k!], plain);
    }
  }

  /** Marks the second names that only follow the first or the group, as `a.b.Cart` follows `Cart` and `a.b`. */
  private markDerived({ changes, renamed }: Annotation, indices: number[], plain: string[]): void {
    for (const change of changes) {
      const texts = [change.from, change.to];
      if (change.inName || change.appearance || !texts.every(text => typeof text === 'string')) continue;
      if (this.profiles[1].roleOf('node', change.name) !== 'name' || change.name === 'label') continue;
      const isPath = this.profiles.every(({ graph, groups }, side) => {
        const start = graph.nodes[groups.around(indices[side])[0]]?.attributes.get(change.name);
        return (
          typeof start === 'string' &&
          texts[side].startsWith(start) &&
          /^\W+$/.test(texts[side].slice(start.length).replace(plain[side], ''))
        );
      });
      if (renamed && (isPath || texts.every((text, side) => overlap(text, plain[side]))))
        change.inName = true;
      else if (isPath) Object.assign(change, { appearance: true, cause: 'generated' });
    }
  }

  /** `isAgainst` if the second edge is written from the first's target to its source. */
  annotateEdges(annotation: Operation, isAgainst: boolean): void {
    const { fromIndex: e, toIndex: f } = annotation;
    const edges = this.elementsAt('edge', [e, f]) as Pair<GraphEdge>;
    const [from, to] = edges;
    this.annotate(annotation, edges);
    if (from && to && this.declared.isReversed([from, to], isAgainst)) annotation.reversed = true;
    const nesting = to
      ? this.profiles[1].groups.nestingEdges.get(f!)
      : this.profiles[0].groups.nestingEdges.get(e!);
    if (nesting) annotation.member = nesting[0] === (to ?? from)!.source ? 'source' : 'target';
    if (from && to && !annotation.changes.length && !annotation.reversed) return;
    for (const change of annotation.reversed ? annotation.changes : [])
      if (this.isArrow(change, to!)) change.inName = true;
    const { captions, conventions } = this.profiles[to ? 1 : 0];
    const label = captions.of((to ?? from)!).lines.join(' ');
    if (label) annotation.label = label;
    if (conventions.isLabelLoop?.((to ?? from)!)) {
      annotation.isLabel = true;
      annotation.loopLabels = edges.map(
        edge => (edge && conventions.readLoop?.(captions.of(edge).lines.join(' '))) ?? null,
      );
    }
    for (const change of from && to ? [] : annotation.changes)
      if (change.name === LOOSE || repeats(change, [label, label])) change.inName = true;
  }

  /** Whether the edge's arrows would be other ones without this change. */
  private isArrow({ name, from }: AttributeChange, edge: GraphEdge): boolean {
    const attributes = new Map(edge.attributes);
    if (from === null) attributes.delete(name);
    else attributes.set(name, from);
    return (
      String(this.declared.arrowheadsOf({ ...edge, attributes }, 1)) !==
      String(this.declared.arrowheadsOf(edge, 1))
    );
  }

  /** Whether an edge's only arrowhead is at its source. */
  pointsBack(edge: GraphEdge, side: number): boolean {
    const [tail, head] = edge.directed ? this.declared.arrowheadsOf(edge, side) : [];
    return !head && this.declared.points(tail ?? '');
  }

  ofGraphs(): AttributeChange[] {
    const graphs = this.profiles.map(({ graph }) => graph);
    return attributeChanges(graphs[0].attributes, graphs[1].attributes)
      .filter(change => !(this.tolerance && this.declared.areAlike(change)))
      .map(change => {
        if (graphs.some(graph => isFormatAppearance(graph, change.name))) change.appearance = true;
        return this.classifier.asHousekeeping(change) ?? this.classifier.withTexts(change, []);
      });
  }

  /** Under `fitted` costs a new id is listed where it is drawn, or is what the node is known by. */
  private listsId(nodes: GraphNode[], renamed: boolean): boolean {
    const { tolerance, declared } = this;
    if (!tolerance || writtenIdOf(nodes[0]) === writtenIdOf(nodes[1])) return false;
    const holder = declared.conventions[1].idAttribute ?? ID;
    return renamed || (declared.drawnIdDiffers(nodes) && !tolerance.generated.node.includes(holder));
  }

  private annotate(annotation: Operation, pair: Pair<GraphElement>, listsId = false): void {
    const { profiles } = this;
    const [from, to] = pair;
    const isSame =
      from && to && !from.spellings && !to.spellings && attributesEqual(from.attributes, to.attributes);
    if (!isSame) annotation.changes = this.changesOf(annotation.element, pair, listsId);
    const structure = structureOf((to ?? from)!);
    if (structure) annotation.structure = structure;
    if ((!from || profiles[0].groups.isLayoutOnly(from)) && (!to || profiles[1].groups.isLayoutOnly(to)))
      annotation.appearance = true;
  }

  private changesOf(element: ElementKind, pair: Pair<GraphElement>, listsId: boolean): AttributeChange[] {
    const { tolerance, declared } = this;
    const [from, to] = pair;
    let changes = attributeChanges(from?.attributes, to?.attributes);
    if (tolerance && from && to) {
      const nodes = element === 'node' ? (pair as GraphNode[]) : undefined;
      for (const name of declared.respelt([from, to]))
        changes.push({ name, from: from.attributes.get(name)!, to: to.attributes.get(name)! });
      changes = changes.filter(
        change =>
          !tolerance.generated[element].includes(change.name) &&
          !declared.areAlike(change, nodes) &&
          (listsId ||
            !nodes ||
            !declared.isIdAttribute(change.name, nodes) ||
            this.isChosenName(change.name, nodes)),
      );
    }
    changes = changes.map(change =>
      this.classifier.classified(this.classifier.withTexts(change, pair), pair),
    );
    for (const change of from && to ? [] : changes)
      if (this.usual[to ? 1 : 0].has(element, change.name, (change.from ?? change.to)!))
        change.isUsual = true;
    return changes;
  }

  /**
   * Whether a change of the id attribute is listed although the id is not drawn: it is if it has a price, as a group's
   * name or as content.
   */
  private isChosenName(name: string, nodes: GraphNode[]): boolean {
    const [before, after] = nodes.map((node, side) =>
      this.profiles[side].keyOf(node, name, node.attributes.get(name)),
    );
    const role = this.profiles[1].roleOn(nodes[1], name);
    return (
      withoutCounters(String(before)) !== withoutCounters(String(after)) &&
      (role === 'content' || !!structureOf(nodes[1]))
    );
  }

  private elementsAt(element: ElementKind, indices: (number | null)[]): Pair<GraphElement> {
    return indices.map((at, side) =>
      at === null ? undefined : elementsOf(this.profiles[side].graph, element)[at],
    );
  }
}

/** Whether the old and the new value only repeat these two texts. */
function repeats({ from, to, fromText, toText }: AttributeChange, texts: (string | undefined)[]): boolean {
  return [fromText ?? from, toText ?? to].every(
    (value, side) =>
      value === null ||
      (typeof value !== 'object' && squeezed(String(value)) === squeezed(texts[side] ?? '')),
  );
}

/** Whether one name holds the other, but for separators: `shop_cart` and `shop.cart: 3`. */
function overlap(...names: string[]): boolean {
  const [p, q] = names.map(name => name.replace(/[^\p{L}\p{N}]/gu, ''));
  return !!p && !!q && (p.includes(q) || q.includes(p));
}
