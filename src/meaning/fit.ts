// Finds the role of each attribute: as the user set it, else as the format defines it, else by a guess.
import { conventionsOf } from '../formats/formats';
import { memoised, sampleOf } from '../graph/collections';
import type { ElementKind, Graph } from '../graph/graph';
import {
  HIERARCHY,
  ID,
  LOOPS,
  overlaid,
  withRole,
  type Authority,
  type Fit,
  type Role,
  type Roles,
} from '../graph/roles';
import { structureOf } from '../graph/structure';
import { isCommonAppearance, isFormatAppearance, isStyleKeyword } from './appearance';
import { Captions } from './captions';
import { attributeNames, columnsOf, type Column } from './column';
import { hierarchySourceOf } from './hierarchy';
import { countWithoutGap, hasWord, isShortSerial, looksGenerated } from './ids';
import { hasStableIds, namingRoles } from './naming';
import { coordinateNames, placeOf } from './places';

const SAMPLES = 500;
const ID_LIKE = /^(_?id|key|suid|uu?id|guid|xml:id)$/i;

/** By the first of the graphs that they were found for. Each move of a slider asks again about the same graphs. */
const knownRoles = new WeakMap<Graph, { graphs: WeakRef<Graph>[]; roles: Roles }>();

/** The role of every attribute of these graphs. `chosen` roles win over those of a `held` fit, and those over new ones. */
export function fitGraphs(graphs: Graph[], chosen?: Roles, held?: Fit): Fit {
  const given = overlaid(held?.roles, chosen);
  const found = foundRoles(graphs);
  const departing = (element: ElementKind): Record<string, Role> =>
    Object.fromEntries(
      Object.entries(given[element]).filter(
        ([name, role]) =>
          (Object.hasOwn(found[element], name) || name === HIERARCHY) && found[element][name] !== role,
      ),
    );
  const departures = { node: departing('node'), edge: departing('edge') };
  const roles = overlaid(found, departures);
  const axes = withRole(roles.node, 'position');
  const authoritiesOf = (element: ElementKind): Record<string, Authority> =>
    Object.fromEntries(
      Object.entries(roles[element]).map(([name, role]) => [
        name,
        chosen && Object.hasOwn(chosen[element], name)
          ? 'user'
          : isDeclared(graphs, name, role)
            ? 'format'
            : 'guess',
      ]),
    );
  const formats = new Set(graphs.flatMap(({ nodes, format }) => (nodes.length ? [format] : [])));
  return {
    roles,
    departures,
    authorities: { node: authoritiesOf('node'), edge: authoritiesOf('edge') },
    ...(formats.size > 1 && { mixesFormats: true }),
    ...(axes.length && { reach: held?.reach ?? spreadOf(graphs, axes) }),
  };
}

/** Whether the graphs' format gives the attribute this role. */
function isDeclared(graphs: Graph[], name: string, role: Role): boolean {
  return graphs.some(graph => {
    const { ids, textAttributes } = conventionsOf(graph);
    if (role === 'appearance') return isFormatAppearance(graph, name);
    if (role === 'generated') return name === ID && ids !== undefined;
    return role === 'name' && (name === LOOPS || !!textAttributes?.node?.includes(name));
  });
}

function foundRoles(graphs: Graph[]): Roles {
  const known = knownRoles.get(graphs[0]);
  if (known?.graphs.length === graphs.length && known.graphs.every((ref, at) => ref.deref() === graphs[at]))
    return known.roles;
  const roles = findRoles(graphs);
  if (graphs.length) knownRoles.set(graphs[0], { graphs: graphs.map(graph => new WeakRef(graph)), roles });
  return roles;
}

function findRoles(graphs: Graph[]): Roles {
  const [nodeNames, edgeNames] = [attributeNames(graphs, 'node'), attributeNames(graphs, 'edge')];
  // In yEd's GML, `LabelGraphics.text` repeats the label. Where there is no `label`, it is the label.
  const isOnlyText = (name: string): boolean => /label\w*\.text$/i.test(name) && !nodeNames.includes('label');
  const isDrawing = (name: string): boolean =>
    !isOnlyText(name) && graphs.some(graph => isFormatAppearance(graph, name));
  const axes: string[] = coordinateNames(nodeNames) ?? [];
  const columns = memoised((element: ElementKind) => columnsOf(graphs, element));
  const naming = namingRoles(
    graphs,
    columns('node'),
    nodeNames.filter(name => !isDrawing(name) && !axes.includes(name)),
    axes.length > 0,
  );
  const isNamed = [...naming.values()].includes('name');
  // `style=dashed` is appearance, but in a network of musicians `style=jazz` is data.
  const isData = (name: string, element: ElementKind): boolean =>
    /^(style|shape)$/i.test(name) && columns(element)(name).shareThat(isStyleKeyword) < 0.5;
  const roleOf = (name: string, element: ElementKind): Role => {
    if (
      isDrawing(name) ||
      (isNamed && isCommonAppearance(name, element === 'node' && axes.length > 0) && !isData(name, element))
    )
      return 'appearance';
    return ID_LIKE.test(name) && isGenerated(columns(element)(name)) ? 'generated' : 'content';
  };
  const node = new Map([...nodeNames.map(name => [name, roleOf(name, 'node')] as const), ...naming]);

  const isInformative = ([name, role]: [string, Role]): boolean =>
    !axes.includes(name) &&
    (role === 'name'
      ? columns('node')(name).shareThat(isShortSerial) < 1
      : role === 'content' && varies(name));
  const varies = (name: string): boolean => new Set(columns('node')(name).texts.flat()).size > 1;
  // Longitude and latitude are data, as in a road network. `x` and `y` are data only if the nodes have nothing else, as
  // in IAM's letters.
  const arePlaces =
    axes.length > 0 &&
    !graphs.some(hasStableIds) &&
    (/(lon|lng|longitude)$/i.test(axes[0]) || ![...node].some(isInformative));
  for (const name of axes) node.set(name, arePlaces ? 'position' : 'appearance');
  // Only two versions of a file share a hierarchy. The graphs of a data set do not.
  const hierarchy = graphs.length <= 2 && isNamed && hierarchySourceOf(graphs, sampledNames);
  if (hierarchy) node.set(HIERARCHY, hierarchy);
  return {
    node: Object.fromEntries(node),
    edge: Object.fromEntries(edgeNames.map(name => [name, roleOf(name, 'edge')])),
  };
}

function sampledNames(graph: Graph): string[] {
  const captions = new Captions(graph);
  const sample = sampleOf(graph.nodes, SAMPLES).filter(node => !structureOf(node));
  return sample.map(node => captions.of(node).lines.join('') || node.id);
}

/** An id attribute that counts the elements (`0`, `1`, `2`), or that is new in each file, as Cytoscape's `SUID` is. */
function isGenerated(column: Column): boolean {
  if (column.shareThat(text => looksGenerated(text) || !hasWord(text)) < 0.9) return false;
  const [first, ...others] = column.texts.map(texts => new Set(texts));
  const isFresh = others.length > 0 && [...first].every(text => !others[0].has(text));
  return column.texts.every(countWithoutGap) || (isFresh && first.size > 2);
}

/** How far a node typically lies from the middle of its graph, to one digit. */
function spreadOf(graphs: Graph[], axes: string[]): number {
  let [squares, count] = [0, 0];
  for (const { nodes } of graphs) {
    const places = nodes.map(({ attributes }) => placeOf(attributes, axes)).filter(({ length }) => length);
    for (let axis = 0; axis < (places[0]?.length ?? 0); axis++) {
      const middle = places.reduce((sum, place) => sum + (place[axis] ?? 0), 0) / places.length;
      for (const place of places) squares += ((place[axis] ?? 0) - middle) ** 2;
    }
    count += places.length;
  }
  const spread = Number(Math.sqrt(squares / count).toPrecision(1));
  return spread > 0 && spread < Infinity ? spread : 1;
}
