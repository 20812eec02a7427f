// From the model that Mermaid's parser gives for each kind of diagram to nodes and edges.
import { groupedBy } from '../../graph/collections';
import type { Diagram, Values } from './diagram';
import type * as Parsers from './parsers';
import { LOOSE, looseValue } from '../../graph/loose-ends';

type Parsed<Name extends keyof typeof Parsers> = ReturnType<(typeof Parsers)[Name]>;
type ValidParse<Name extends keyof typeof Parsers> = {
  model: NonNullable<Parsed<Name>['model']>;
  ast?: Parsed<Name>['ast'];
};

/** What an edge has at its target unless it says otherwise. */
export const USUAL_HEAD = 'arrow';
const FLOW_HEADS: Record<string, string> = { point: USUAL_HEAD, open: 'none' };

/** A label that only repeats the id says nothing. */
function labelOf(text: string | undefined, id: string, isMarkdown?: boolean): Values {
  return { label: text === id ? undefined : text, markup: isMarkdown ? 'markdown' : undefined };
}

function heads(tail: string, head: string): Values {
  return { arrowtail: tail === 'none' ? undefined : tail, arrowhead: head === USUAL_HEAD ? undefined : head };
}

/** What `@{ … }` says beside the shape and the label. */
function dataOf(metadata: object = {}): Values {
  return Object.fromEntries(
    Object.entries(metadata)
      .filter(([name]) => name !== 'shape' && name !== 'label')
      .map(([name, value]) => [`data.${name}`, typeof value === 'string' ? value : JSON.stringify(value)]),
  );
}

export function addFlowchart(diagram: Diagram, { model, ast }: ValidParse<'parseFlowchart'>): void {
  diagram.start(model, ast, model.classes);
  diagram.describe({ linkStyle: model.defaultStyle?.join(), curve: model.defaultInterpolate });
  const tooltips = new Map(model.tooltips);
  const callbacks = new Map(model.callbacks.map(({ id, name, args }) => [id, `${name}(${args ?? ''})`]));
  const vertices = new Map(model.vertices.map(vertex => [vertex.id, vertex]));
  const actionsOf = (id: string): Values => ({
    link: vertices.get(id)?.link,
    linkTarget: vertices.get(id)?.linkTarget,
    tooltip: tooltips.get(id),
    callback: callbacks.get(id),
  });
  // To style a subgraph, or to end an edge at it, makes a vertex of its id too.
  const groups = new Set(model.subgraphs.map(({ id }) => id));
  for (const vertex of model.vertices.filter(({ id }) => !groups.has(id))) {
    const { id, text, labelType, type } = vertex;
    diagram.addNode(id, vertex.ast, {
      ...labelOf(text, id, labelType === 'markdown'),
      shape: type === 'square' ? undefined : type,
      ...diagram.looksOf(vertex),
      ...actionsOf(id),
      ...dataOf({ ...vertex.props, ...vertex.metadata }),
    });
  }
  for (const { id, ast: syntax, title, labelType, classes, dir, metadata } of model.subgraphs) {
    const { classes: more = [], styles } = vertices.get(id) ?? {};
    const looks = diagram.looksOf({ classes: [...new Set([...classes, ...more])], styles });
    const label = labelOf(title, id, labelType === 'markdown');
    diagram.addNode(
      id,
      syntax,
      { ...label, direction: dir, ...looks, ...actionsOf(id), ...dataOf(metadata) },
      true,
    );
  }
  for (const { id, nodes } of model.subgraphs) for (const member of nodes) diagram.addMember(id, member);
  for (const edge of model.edges) {
    const kind = edge.type.replace(/^(double_)?arrow_/, '');
    const head = FLOW_HEADS[kind] ?? kind;
    const values = {
      ...labelOf(edge.text, '', edge.labelType === 'markdown'),
      ...heads(edge.type.startsWith('double') ? head : 'none', head),
      line: edge.stroke === 'normal' ? undefined : edge.stroke,
      length: edge.length && edge.length > 1 ? String(edge.length) : undefined,
      class: edge.classes.join(' '),
      style: edge.style?.join(),
      curve: edge.interpolate,
      animation: edge.animation ?? (edge.animate ? 'yes' : undefined),
    };
    diagram.addEdge([edge.start, edge.end], edge.ast, values, edge.isUserDefinedId ? edge.id : undefined);
  }
}

export function addStates(diagram: Diagram, { model, ast }: ValidParse<'parseState'>): void {
  diagram.start(model, ast, model.classes);
  const notes = groupedBy(model.notes, ({ target }) => target);
  const links = new Map(model.links.map(link => [link.id, link]));
  const regions = new Map(model.regions.map(region => [region.id as string | undefined, region]));
  for (const state of model.states) {
    const { id, kind, descriptions } = state;
    diagram.addNode(id, state.ast, {
      ...labelOf(state.title ?? descriptions.join('\n'), id, !!state.markdown?.length),
      kind: kind === 'plain' || kind === 'composite' ? undefined : kind,
      note: notes
        .get(id)
        ?.map(({ text }) => text)
        .join('\n'),
      noteSide: notes
        .get(id)
        ?.map(({ side }) => side)
        .join(' '),
      region: regions.has(state.parent) ? /\d+$/.exec(state.parent!)?.[0] : undefined,
      direction: state.dir ?? regions.get(state.parent)?.dir,
      link: links.get(id)?.url,
      tooltip: links.get(id)?.tooltip,
      ...diagram.looksOf(state),
    });
  }
  for (const { id, parent } of model.states) diagram.addMember(regions.get(parent)?.parent ?? parent, id);
  for (const { ast: syntax, from, to, label } of model.transitions)
    diagram.addEdge([from, to], syntax, { label });
}

export function addClasses(diagram: Diagram, { model, ast }: ValidParse<'parseClass'>): void {
  diagram.start(model, ast, model.styleClasses);
  const notes = groupedBy(model.notes, note => note.class);
  const noteOn = (id?: string): string | undefined =>
    notes
      .get(id)
      ?.map(({ text }) => text)
      .join('\n');
  diagram.describe({ note: noteOn() });
  const callbacks = new Map(model.callbacks.map(({ id, name, args }) => [id, `${name}(${args})`]));
  for (const each of model.classes) {
    const members = [...each.attributes, ...each.methods].map(member => {
      const { kind, visibility, name, parameters, returnType, classifier } = member;
      const signature = kind === 'method' ? `(${parameters})${returnType && ` ${returnType}`}` : '';
      return `${visibility}${name}${signature}${classifier}`;
    });
    diagram.addNode(each.id, each.ast, {
      ...labelOf(each.label, each.id, each.markdown),
      generic: each.type,
      annotations: each.annotations.map(name => `«${name}»`).join('\n'),
      members: members.join('\n'),
      note: noteOn(each.id),
      link: each.link,
      linkTarget: each.linkTarget,
      tooltip: each.tooltip,
      callback: callbacks.get(each.id),
      ...diagram.looksOf(each),
    });
  }
  // A lollipop is no class, only a name at the loose end of a line.
  const lollipops = new Map(model.interfaces.map(({ id, label }) => [id, label]));
  // A namespace may have the name of a class.
  const groupId = (id: string): string =>
    model.classes.some(each => each.id === id) ? `namespace ${id}` : id;
  const groups = new Map(model.namespaces.map(({ id }) => [id as string | undefined, groupId(id)]));
  for (const { id, ast: syntax, label } of model.namespaces)
    diagram.addNode(groups.get(id)!, syntax, labelOf(label, id), true);
  for (const { id, parent } of model.namespaces) diagram.addMember(groups.get(parent), groups.get(id)!);
  for (const { id, parent } of model.classes) diagram.addMember(groups.get(parent), id);
  for (const { ast: syntax, start, end, line, label } of model.relations) {
    // `A <|-- B` and `B --|> A` are one relation.
    const [from, to] = start.type !== 'none' && end.type === 'none' ? [end, start] : [start, end];
    const [tail, head] = [from, to].map(({ type }) => (type === 'dependency' ? USUAL_HEAD : type));
    const names = [from, to].map(({ id }) => lollipops.get(id));
    diagram.addEdge([names[0] ? to.id : from.id, names[1] ? from.id : to.id], syntax, {
      label: [...names, label].filter(Boolean).join(': '),
      [LOOSE]: looseValue(names.map(Boolean)),
      ...heads(tail, head),
      taillabel: from.multiplicity,
      headlabel: to.multiplicity,
      relation: line === 'dotted' ? 'dotted' : undefined,
    });
  }
}

export function addEntities(diagram: Diagram, { model, ast }: ValidParse<'parseEr'>): void {
  diagram.start(
    model,
    ast,
    model.classes.map(({ name, styles }) => ({ id: name, styles })),
  );
  for (const group of model.subgraphs) {
    const { id, name, title, titleMarkdown, direction } = group;
    diagram.addNode(
      name,
      id,
      { ...labelOf(title, name, titleMarkdown), direction, ...diagram.looksOf(group) },
      true,
    );
  }
  for (const entity of model.entities) {
    const columns = entity.attributes.map(({ type, name, keys, comment }) =>
      [type, name, keys.join(), comment && `"${comment}"`].filter(Boolean).join(' '),
    );
    diagram.addNode(entity.name, entity.id, {
      ...labelOf(entity.alias, entity.name, entity.aliasMarkdown),
      columns: columns.join('\n'),
      ...diagram.looksOf(entity),
    });
  }
  for (const { name, members } of model.subgraphs)
    for (const member of members) diagram.addMember(name, member);
  const inWords = (cardinality: string): string =>
    cardinality.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`);
  for (const { id, from, to, identifying, label } of model.relationships)
    diagram.addEdge([from.name, to.name], id, {
      label,
      ...heads(inWords(from.cardinality), inWords(to.cardinality)),
      relation: identifying ? undefined : 'dotted',
    });
}
