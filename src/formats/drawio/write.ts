// The inverse of read.ts: the cells that make a file hold a planned graph.
import { textIn } from '../../graph/attributes';
import { groupedBy } from '../../graph/collections';
import { writtenIdOf, type Attributes, type Graph, type GraphElement } from '../../graph/graph';
import { looseEnds, looseOf, LOOSE, PORTS } from '../../graph/loose-ends';
import { isPage, PAGE_NAME, withPageGroup } from '../../graph/pages';
import { isContainment, STRUCTURE, structureOf } from '../../graph/structure';
import {
  partOf,
  Unwritable,
  withValues,
  type Plan,
  type PlannedEdge,
  type PlannedNode,
  type Source,
  type Writer,
} from '../writing/plan';
import {
  ENDS,
  freeId,
  PARENT,
  TYPE,
  type FileRecord,
  type PlannedPage,
  type RecordPage,
} from '../writing/records';
import { pageIdsOf } from '../pages';
import { BOX, type Fields } from './cells';
import { isBaseLayer, OWN_LABEL, PART_FIELD, PART_IDS } from './page';
import { pagesOf } from './read';
import { DRAWIO_RECORDS } from './records';
import { sceneOf } from './scene';
import { asRead } from './style';

type Planned = PlannedNode | PlannedEdge;

/** What the reader works out from other cells. The plan is given the values that the edited file has for them. */
const FOLLOWING = /^(part\.|%|cell\.(parent|source|target)$|(tail|head)port$|(x|y|width|height)$)/;
const NOT_FIELDS = new Set([STRUCTURE, LOOSE, 'rows', ...PORTS, 'cell.parent', 'cell.source', 'cell.target']);
/** For a node from a file that has no places. */
const USUAL_BOX = [40, 40, 120, 60];

export const writeDrawio: Writer = (own, donor, plan, read) => {
  dropIdleAnchors(plan);
  const files = [own, donor].map(({ text, format }) =>
    format === own.format ? DRAWIO_RECORDS.read(text).pages : [],
  );
  const holders = new Map(plan.edges.filter(isContainment).map(({ source, target }) => [target, source]));
  const topOf = (node: number): number => (holders.has(node) ? topOf(holders.get(node)!) : node);
  const hasGroups = own.graph.nodes.some(isPage);
  const pageAt = (node: number): number => (hasGroups ? topOf(node) : -1);
  const stray = plan.nodes.find((_, at) => hasGroups && !isPage(plan.nodes[topOf(at)]));
  if (stray)
    throw new Unwritable(
      `${textIn(stray, 'label') || stray.id} would be on no page. Take its page over with it.`,
    );

  const nodesOn = groupedBy(plan.nodes.keys(), pageAt);
  const edgesOn = groupedBy(
    plan.edges.filter(edge => !isContainment(edge)),
    ({ source }) => pageAt(source),
  );
  const groups = hasGroups ? [...plan.nodes.keys()].filter(at => isPage(plan.nodes[at])) : [-1];
  if (!groups.length) throw new Unwritable('A draw.io file must keep one page.');
  const pageIds = new Set(files[0].map(({ id }) => id));
  const writers = groups.map(group => {
    const {
      own: ownNode,
      donor: donorNode,
      attributes,
    } = plan.nodes[group] ?? { attributes: plan.attributes };
    const [ownAt, donorAt] = [ownNode, donorNode].map((node, side) =>
      !files[side].length
        ? undefined
        : !hasGroups
          ? pickedIn([own, donor][side])
          : node === undefined
            ? undefined
            : pickedIn([own, donor][side], partOf([own, donor][side].graph, node)),
    );
    const pages = [files[0][ownAt ?? -1], files[1][donorAt ?? -1]];
    const id = pages[0]?.id ?? freeId(pageIds, pages[1].id);
    pageIds.add(id);
    const writer = new PageWriter(plan, [own, donor], pages, holders);
    const members = (nodesOn.get(group) ?? []).filter(at => at !== group);
    const records = writer.records(attributes, members, edgesOn.get(group) ?? []);
    const name = attributes.get(hasGroups ? 'label' : PAGE_NAME) ?? '';
    const fields = new Map([
      ['name', name],
      ...[...attributes].filter(([each]) => each.startsWith('canvas.')),
    ]);
    const page: PlannedPage = { id, fields, records, own: ownAt, donor: donorAt };
    return { writer, page, group, members, variables: attributes.get('variables') };
  });
  const { variables } = writers[0];
  const textWith = (pages: PlannedPage[]): string =>
    DRAWIO_RECORDS.write(own.text, files[1].length ? donor.text : '', {
      fields: new Map(variables === undefined ? [] : [['variables', variables]]),
      pages,
    });
  const planned = writers.map(({ page }) => page);
  const compared = textWith(planned);
  // Where one page was picked, the plan is about that alone, and the others stay.
  const isPicked = own.graph.pages!.length < files[0].length;
  const text = isPicked
    ? textWith(files[0].flatMap((page, at) => (at === pickedIn(own) ? planned : { ...page, own: at })))
    : compared;

  const reading = read(compared);
  const graph = hasGroups ? withPageGroup(reading.graph) : reading.graph;
  const found = new Map<string, number>();
  const keyOf = (node: number, id = ''): string => `${partOf(graph, node)} ${id}`;
  const isCell = (node: Planned | GraphElement): boolean => !/^(page|anchor)$/.test(structureOf(node) ?? '');
  graph.nodes.forEach((node, at) =>
    found.set(keyOf(at, isCell(node) ? `cell ${writtenIdOf(node)}` : structureOf(node)), at),
  );
  const edges = new Map(graph.edges.map(edge => [keyOf(edge.source, edge.id), edge]));
  const nodeAt: (number | undefined)[] = [];
  writers.forEach(({ writer, group, members }, at) => {
    for (const index of hasGroups ? [group, ...members] : members) {
      const node = plan.nodes[index];
      nodeAt[index] = found.get(`${at} ${isCell(node) ? `cell ${writer.ids.get(node)}` : structureOf(node)}`);
      follow(node, graph.nodes[nodeAt[index] ?? -1]);
    }
    for (const edge of edgesOn.get(group) ?? []) follow(edge, edges.get(`${at} ${writer.ids.get(edge)}`));
  });
  return { ...own, text, graph, nodeAt };
};

/** The place in its file of a graph's page. */
function pickedIn({ text, graph }: Source, page = 0): number {
  return graph.pages!.length > 1 ? page : pageIdsOf(pagesOf(text)).indexOf(graph.pages![0].id);
}

function follow(planned: Planned, written?: GraphElement): void {
  if (!written) return;
  const names = [...planned.attributes.keys(), ...written.attributes.keys()].filter(name =>
    FOLLOWING.test(name),
  );
  planned.attributes = withValues(planned.attributes, written.attributes, names);
}

/** The node that holds edges without ends is there only while some are. */
function dropIdleAnchors(plan: Plan): void {
  const used = new Set(plan.edges.flatMap(edge => (isContainment(edge) ? [] : edge.source)));
  const nodes: PlannedNode[] = [];
  const places = plan.nodes.map((node, at) =>
    structureOf(node) === 'anchor' && !used.has(at) ? -1 : nodes.push(node) - 1,
  );
  plan.nodes = nodes;
  plan.edges = plan.edges
    .map(edge => ({ ...edge, source: places[edge.source], target: places[edge.target] }))
    .filter(({ target }) => target >= 0);
}

function under(prefix: string, attributes: Attributes): Fields {
  return new Map(
    [...attributes].flatMap(([name, value]) =>
      name.startsWith(prefix) ? [[name.slice(prefix.length), value]] : [],
    ),
  );
}

class PageWriter {
  readonly ids = new Map<Planned, string>();
  /** For the donor's cells, their ids here. */
  private readonly renamed = new Map<string, string>();
  private readonly taken: Set<string>;
  private readonly reserved: Set<string>;
  private readonly ranks: Map<string, number>;

  /** `sources` and `pages` have ours, then the donor's. */
  constructor(
    private readonly plan: Plan,
    private readonly sources: Source[],
    private readonly pages: (RecordPage | undefined)[],
    private readonly holders: Map<number, number>,
  ) {
    this.ranks = new Map(pages[0]?.records.map(({ id }, at) => [id, at]));
    this.taken = new Set(this.ranks.keys());
    this.reserved = new Set(pages.flatMap(page => page?.records.map(({ id }) => id) ?? []));
  }

  records(page: Attributes, members: number[], edges: PlannedEdge[]): FileRecord[] {
    const known = (this.pages[0] ?? this.pages[1]!).records;
    const holders = known.filter(({ fields }) => !fields.has(TYPE));
    const root = holders.find(({ fields }) => !fields.has(PARENT))?.id ?? '0';
    const layers = holders.filter(({ fields }) => fields.get(PARENT) === root);
    const layer = (layers.find(isBaseLayer) ?? layers.at(0))?.id ?? freeId(this.taken, '1');
    [root, layer].forEach((id, at) => this.taken.add(id) && this.ranks.set(id, this.ranks.get(id) ?? at - 2));

    const nodes = members.filter(at => structureOf(this.plan.nodes[at]) !== 'anchor');
    const elements = [...nodes.map(at => this.plan.nodes[at]), ...edges];
    for (const element of elements) this.name(element);
    const parts = new Map(elements.map(element => [element, this.partsOf(element)]));
    this.rankNewCells();
    const cells = [
      ...nodes.map(at => this.nodeCell(at, root, layer)),
      ...edges.map(edge => this.edgeCell(edge, layer)),
    ];
    const all = [
      { id: root, fields: under('root.', page) },
      { id: layer, fields: under('layer.', page).set(PARENT, root) },
      ...cells,
      ...[...parts.values()].flat(),
    ];
    const rankOf = ({ id }: FileRecord): number => this.ranks.get(id) ?? known.length;
    const sorted = all.toSorted((p, q) => rankOf(p) - rankOf(q));
    // The parts of an element take the places that they have between them, in their planned order.
    const places = new Map(sorted.map((record, at) => [record, at]));
    for (const own of parts.values())
      own
        .map(part => places.get(part)!)
        .sort((p, q) => p - q)
        .forEach((place, at) => (sorted[place] = own[at]));
    return sorted;
  }

  private elementIn(side: number, planned: Planned): GraphElement | undefined {
    const { nodes, edges }: Graph = this.sources[side].graph;
    return ('source' in planned ? edges : nodes)[(side ? planned.donor : planned.own) ?? -1];
  }

  private name(planned: Planned): void {
    const [own, donor] = [0, 1].map(side => {
      const element = this.elementIn(side, planned);
      return element && ('source' in element ? element.id : writtenIdOf(element));
    });
    const id = own ?? this.claim(donor ?? '2');
    this.ids.set(planned, id);
    if (donor !== undefined) this.renamed.set(donor, id);
  }

  /** The donor's id if that is free here, and else one that neither file has. */
  private claim(wanted: string): string {
    const id = this.taken.has(wanted) ? freeId(this.reserved, wanted) : wanted;
    for (const ids of [this.taken, this.reserved]) ids.add(id);
    return id;
  }

  /** A new cell goes after the one that it follows in the donor. */
  private rankNewCells(): void {
    let last = 0;
    for (const { id } of this.pages[1]?.records ?? []) {
      const here = this.renamed.get(id);
      if (here === undefined) last = Math.max(last, Math.min(1, this.ranks.size));
      else if (this.ranks.has(here)) last = this.ranks.get(here)!;
      else this.ranks.set(here, (last += 1e-6));
    }
  }

  /** Whether an attribute has the donor's value, and not ours. */
  private isTaken(planned: Planned, name: string): boolean {
    const own = this.elementIn(0, planned);
    return planned.donor !== undefined && (!own || own.attributes.get(name) !== planned.attributes.get(name));
  }

  /** New rows, or a new label of an edge, bring the donor's parts along. */
  private partSource(planned: Planned): Attributes {
    const isTaken =
      this.isTaken(planned, 'source' in planned ? 'label' : 'rows') || this.isTaken(planned, PART_IDS);
    return (isTaken ? this.elementIn(1, planned)! : planned).attributes;
  }

  private partsOf(planned: Planned): FileRecord[] {
    const attributes = this.partSource(planned);
    const own = new Set(String(this.elementIn(0, planned)?.attributes.get(PART_IDS)).split('\n'));
    const ids = new Map<string, string>();
    for (const id of attributes.has(PART_IDS) ? String(attributes.get(PART_IDS)).split('\n') : []) {
      ids.set(id, own.has(id) ? id : this.claim(id));
      if (!this.renamed.has(id)) this.renamed.set(id, ids.get(id)!);
    }
    const fields = new Map(
      [...ids.keys()].map((id): [string, Fields] => [
        id,
        new Map([
          [TYPE, 'vertex'],
          [PARENT, this.ids.get(planned)!],
        ]),
      ]),
    );
    for (const [name, value] of attributes) {
      const [, id, field] = PART_FIELD.exec(name) ?? [];
      if (field === 'cell.parent') fields.get(id)?.set(PARENT, ids.get(String(value))!);
      else if (field) fields.get(id)?.set(field, value);
    }
    return [...fields].map(([id, each]) => ({ id: ids.get(id)!, fields: each }));
  }

  private fieldsOf({ attributes }: Planned): Fields {
    return new Map([...attributes].filter(([name]) => !NOT_FIELDS.has(name) && !/^(part\.|%)/.test(name)));
  }

  private nodeCell(at: number, root: string, layer: string): FileRecord {
    const node = this.plan.nodes[at];
    const holder = this.plan.nodes[this.holders.get(at) ?? -1];
    const fields = this.fieldsOf(node);
    const isLayer = structureOf(node) === 'layer';
    fields.set(PARENT, this.ids.get(holder) ?? (isLayer ? root : layer));
    if (isLayer) return { id: this.ids.get(node)!, fields };
    if (node.own === undefined && !this.pages[1])
      BOX.forEach((name, index) => fields.has(name) || fields.set(name, USUAL_BOX[index]));
    else this.keepPlace(node, holder, fields);
    return { id: this.ids.get(node)!, fields: fields.set(TYPE, 'vertex') };
  }

  /** Coordinates count from the shape around. A node that gets another goes where the donor has it, or stays where it is. */
  private keepPlace(node: PlannedNode, holder: PlannedNode | undefined, fields: Fields): void {
    const [own, donor] = [0, 1].map(side => {
      const { graph } = this.sources[side];
      const element = graph.nodes[(side ? node.donor : node.own) ?? -1];
      if (!element || !this.pages[side]) return undefined;
      const scene = sceneOf(graph);
      const [old, fresh] = [
        scene.holders.get(element),
        graph.nodes[(side ? holder?.donor : holder?.own) ?? -1],
      ];
      const [from, to] = [scene.boxOf(old), scene.boxOf(fresh)];
      const stays = old === fresh || [old, holder].every(each => !each || structureOf(each));
      return { element, stays, shift: { x: from.left - to.left, y: from.top - to.top } };
    });
    const model = own?.stays ? undefined : donor?.stays ? donor : (own ?? donor);
    if (!model || fields.get('geometry.relative') === '1') return;
    for (const axis of ['x', 'y'] as const)
      fields.set(axis, Number(model.element.attributes.get(axis) ?? 0) + model.shift[axis]);
  }

  private edgeCell(edge: PlannedEdge, layer: string): FileRecord {
    const fields = this.fieldsOf(edge).set(TYPE, 'edge');
    const parts = this.partSource(edge);
    if (parts.has(PART_IDS)) fields.delete('label');
    if (parts.has(OWN_LABEL)) fields.set('label', parts.get(OWN_LABEL)!);
    const referenceIn = (name: string, along = name): string | undefined => {
      const isTaken = this.isTaken(edge, name) || this.isTaken(edge, along);
      const id = (isTaken ? this.elementIn(1, edge)! : edge).attributes.get(name) as string | undefined;
      return id !== undefined && isTaken
        ? (this.renamed.get(id) ?? (this.ranks.has(id) ? id : undefined))
        : id;
    };
    const parent = referenceIn('cell.parent');
    fields.set(PARENT, parent !== undefined && [...this.ids.values()].includes(parent) ? parent : layer);
    const areLoose = looseEnds(looseOf(edge));
    asRead(edge, ['source', 'target'] as const).forEach((end, at) => {
      const node = areLoose[at] ? undefined : this.ids.get(this.plan.nodes[at ? edge.target : edge.source]);
      const id = referenceIn(`cell.${end}`, PORTS[at]) ?? node;
      if (id !== undefined) fields.set(ENDS[Number(end === 'target')], id);
    });
    return { id: this.ids.get(edge)!, fields };
  }
}
