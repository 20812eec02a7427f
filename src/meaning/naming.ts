// Finds what tells the nodes of some graphs apart. docs/costs.md gives the rules in words.
import { conventionsOf } from '../formats/formats';
import type { Graph } from '../graph/graph';
import { ID, LOOPS, type Role } from '../graph/roles';
import { structureOf } from '../graph/structure';
import type { Column } from './column';
import { areWords, countWithoutGap, hasWord, isShortSerial, looksGenerated } from './ids';
import { wasRenumbered } from './renumbering';

/** By rank: where a node has several, the first is what it is called. */
const NAME_LIKE = [/^label$/i, /^name$/i, /^(title|text|caption)$/i, /(label|name|title|\.text)$/i];
const KIND_LIKE = /(type|kind|class|category)$/i;

/** Numbers name the nodes if pairing by them keeps at least this share of the edges. */
const MIN_EDGE_AGREEMENT = 0.85;

export function nameRank(attribute: string): number {
  const rank = NAME_LIKE.findIndex(pattern => pattern.test(attribute));
  return attribute === ID ? NAME_LIKE.length + 1 : rank < 0 ? NAME_LIKE.length : rank;
}

export function isNameLike(attribute: string): boolean {
  return nameRank(attribute) < NAME_LIKE.length;
}

/** The attribute that repeats each id, such as `name` in DOT. Where a format has one, its ids are the author's own. */
export function idAttributeOf(graph: Pick<Graph, 'format' | 'producer'>): string | undefined {
  return conventionsOf(graph).idAttribute;
}

/** Whether an editor makes the ids up and leaves each with its element, as draw.io does. The labels are then the names. */
export function hasStableIds(graph: Pick<Graph, 'format' | 'producer'>): boolean {
  return conventionsOf(graph).ids === 'stable';
}

/** The roles of the id and of those `attributes` that name or number the nodes. */
export function namingRoles(
  graphs: Graph[],
  columnOf: (name: string) => Column,
  attributes: string[],
  hasPlaces: boolean,
): Map<string, Role> {
  if (graphs.some(hasStableIds) && graphs.every(graph => !graph.nodes.length || hasStableIds(graph)))
    return new Map([
      ['label', 'name'],
      [ID, 'generated'],
    ]);
  const isIdAttribute = (name: string): boolean => graphs.some(graph => idAttributeOf(graph) === name);
  const ids = columnOf(ID);
  const all = attributes.map(columnOf);
  const idCopies = all.filter(column => column.coverage >= 0.9 && column.echoesId());
  const columns = all.filter(column => !idCopies.includes(column));
  const labels = columns
    .filter(({ name }) => isNameLike(name))
    .sort(
      (p, q) => nameRank(p.name) - nameRank(q.name) || q.distinctness() - p.distinctness() || order(p, q),
    );

  const standIn = labels.find(
    column => column.count() > 0 && column.standsForIds() && column.distinctness() === 1,
  );
  const idsAreIndices = graphs.every(graph => !graph.nodes.length || conventionsOf(graph).ids === 'numbers');
  const idsAreNames = !idsAreIndices && (!!standIn || (ids.texts.some(areWords) && !areRandom(ids, labels)));
  const roles = new Map<string, Role>();
  for (const column of labels) {
    // In `digraph { cart; tax; db [label="Orders"] }` even one label is a name, since the other nodes show their ids.
    const role =
      column === standIn || (idsAreNames && column.name === 'label') ? 'name' : roleOfLabel(column);
    const isWanted = !roles.size || (roles.size < 2 && role === 'name' && column.distinctness() >= 0.9);
    if (role && isWanted) roles.set(column.name, role);
  }
  const isNamed = (): boolean => idsAreNames || [...roles.values()].includes('name');
  if (!isNamed()) {
    const [key] = columns.filter(isKey).sort((p, q) => q.overlap() - p.overlap() || order(p, q));
    if (key) roles.set(key.name, 'name');
    else if (!all.some(column => column.count()) && areLabelledByLoops(graphs)) roles.set(LOOPS, 'name');
  }

  const isCounter = ids.shareThat(looksGenerated) >= 0.5;
  const drawing = graphs.filter(graph => {
    const { drawsId } = conventionsOf(graph);
    return graph.nodes.some(node => !structureOf(node) && drawsId(node));
  });
  // The format draws the id as an author's name, or a label repeats it.
  const isShown =
    drawing.some(graph => conventionsOf(graph).ids === 'names') ||
    (!roles.size && idCopies.some(({ name }) => isNameLike(name) && !isIdAttribute(name)));
  // In a GraphML file with no labels the id is all that a node shows. `step2` is then a name too, unless the nodes have
  // coordinates.
  const isAllThereIs =
    drawing.length > 0 && !isNamed() && !hasPlaces && !isCounter && ids.shareThat(isQuantity) < 0.5;
  // In a network with no attributes at all, such as Zachary's karate club, people know the nodes by their numbers.
  const areBareNumbers =
    !idsAreIndices &&
    !attributes.length &&
    !hasPlaces &&
    graphs.length === 2 &&
    ids.shareThat(isQuantity) === 1;
  const isName = (): boolean =>
    idsAreNames ||
    ((isShown || isAllThereIs || areBareNumbers) && !areRenumbered(graphs, ids)) ||
    (!idsAreIndices && !isNamed() && !isCounter && isStableNumber(ids));
  // Between two versions, a changed running number costs a little. Between the graphs of a data set it says nothing.
  const idRole: Role = isName() ? 'name' : isShown && graphs.length <= 2 ? 'number' : 'generated';
  for (const { name } of idCopies) roles.set(name, idRole);
  // Where an attribute repeats the id, the role is that attribute's alone, so that there is one to change.
  roles.set(ID, idCopies.some(column => column.isInEveryGraph()) ? 'generated' : idRole);
  return roles;
}

function order(p: Column, q: Column): number {
  return p.name < q.name ? -1 : 1;
}

/** For exporters that make ids such as `x7kq2` anew in each file, while the labels stay. */
function areRandom(ids: Column, labels: Column[]): boolean {
  const isMixed = (id: string): boolean => /\d.*[a-z]/i.test(id);
  return ids.shareThat(isMixed) >= 0.5 && ids.overlap() < 0.1 && labels.some(label => label.overlap() >= 0.5);
}

/**
 * Words (`Parser`) are names even if many repeat. Short serials (`q1`) are names if they pair the edges well, and else
 * running numbers. Nothing for kinds, such as a molecule's `C` and `O`, or for measurements.
 */
function roleOfLabel(column: Column): Role | undefined {
  if (column.coverage < 0.3) return undefined;
  const distinctness = column.distinctness();
  if (column.shareThat(hasWord) >= 0.5) return distinctness >= 0.25 ? 'name' : undefined;
  if (distinctness < 0.8) return undefined;
  if (column.shareThat(isShortSerial) < 0.8) return column.shareThat(isQuantity) < 0.5 ? 'name' : undefined;
  if (column.overlap() < 0.5)
    return column.shareThat(text => /[a-z]/i.test(text)) >= 0.5 ? 'name' : undefined;
  return column.agreement() >= 0.6 ? 'name' : 'number';
}

function isQuantity(text: string): boolean {
  return Number.isFinite(Number(text));
}

/**
 * An attribute that is not called a name, such as `city` or `osm_id`, names the nodes only if it is on nearly all of
 * them, is nearly unique, and pairs them well.
 */
function isKey(column: Column): boolean {
  if (KIND_LIKE.test(column.name) || column.coverage < 0.8 || column.texts.length < 2) return false;
  if (column.count() < 4 * column.texts.length || column.distinctness() < 0.95) return false;
  if (column.shareThat(hasWord) >= 0.8) return column.overlap() >= 0.5 && column.agreement() >= 0.5;
  return /(id|key|code)$/i.test(column.name) && isStableNumber(column);
}

/**
 * A tool renumbers only from the point of an edit, so most edges agree under a wrong pairing too. But it leaves no
 * gaps: numbers with gaps, such as 501, 517 and 520, were kept from one file to the next.
 */
function isStableNumber(column: Column): boolean {
  if (column.texts.length < 2 || column.texts.every(countWithoutGap)) return false;
  return column.overlap() >= 0.5 && column.agreement() >= MIN_EDGE_AGREEMENT;
}

function areLabelledByLoops(graphs: Graph[]): boolean {
  return graphs.some(graph => {
    const { isLabelLoop } = conventionsOf(graph);
    return !!isLabelLoop && graph.edges.some(isLabelLoop);
  });
}

/**
 * Two versions of a file are tested for renumbering. The graphs of a data set must share most ids, and most edges
 * between them.
 */
function areRenumbered(graphs: Graph[], ids: Column): boolean {
  if (graphs.length === 2) return wasRenumbered(graphs[0], graphs[1]);
  return graphs.length > 2 && (ids.overlap() < 0.5 || ids.agreement() < MIN_EDGE_AGREEMENT);
}
