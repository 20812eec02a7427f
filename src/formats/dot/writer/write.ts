import { groupedBy } from '../../../graph/collections';
import { spelled } from '../../../graph/value';
import { isContainment, parentsOf, STRUCTURE, structureOf } from '../../../graph/structure';
import { FreeIds } from '../../writing/ids';
import { Unwritable, type Plan, type Reader, type Source, type Written } from '../../writing/plan';
import { writeAttributes } from './attributes';
import { DotFile } from './file';
import { DotStructure } from './structure';

export function writeDot(own: Source, donor: Source, plan: Plan, read: Reader): Written {
  if ((own.graph.parts?.length ?? 1) > 1)
    throw new Unwritable('A DOT file with several graphs cannot be edited.');
  makeClusters(plan);
  if (donor.format !== own.format) dropEmptyTexts(plan);
  nameNodes(own, plan);
  nameSubgraphs(plan);
  const file = new DotFile(own, donor, plan, read);
  new DotStructure(file, own, donor).write();
  writeAttributes(file);
  return { ...file.match(), text: file.text, format: own.format };
}

/** In DOT an empty value is none. */
function dropEmptyTexts(plan: Plan): void {
  for (const owner of [plan, ...plan.nodes, ...plan.edges])
    owner.attributes = new Map([...owner.attributes].filter(([, value]) => value !== ''));
}

/** A group from another format is a node that holds others. Here it is a cluster. */
function makeClusters({ nodes, edges }: Plan): void {
  for (const group of new Set(edges.filter(isContainment).map(({ source }) => nodes[source]))) {
    if (group.own !== undefined || structureOf(group)) continue;
    const name = group.attributes.get('name') ?? `cluster_${group.id}`;
    group.attributes = new Map([...group.attributes, [STRUCTURE, 'subgraph'], ['name', name]]);
  }
  for (const { source, target } of edges.filter(edge => !isContainment(edge))) {
    const group = [nodes[source], nodes[target]].find(structureOf);
    if (group) throw new Unwritable(`In DOT an edge cannot end at a group, such as ${group.id}.`);
  }
  const odd = nodes.find(node => (structureOf(node) ?? 'subgraph') !== 'subgraph');
  if (odd) throw new Unwritable(`DOT has nothing like the ${structureOf(odd)} ${odd.id}.`);
}

/** Two subgraphs of one name in one place would be one, so a new one makes do with another name. */
function nameSubgraphs(plan: Plan): void {
  const parents = parentsOf(plan as never);
  const named = [...plan.nodes.keys()].filter(
    at => structureOf(plan.nodes[at]) && plan.nodes[at].attributes.has('name'),
  );
  const nameOf = (at: number): string => spelled(plan.nodes[at].attributes.get('name')!);
  const ids = new FreeIds(named.map(nameOf));
  for (const namesakes of groupedBy(named, at => `${parents[at]} ${nameOf(at)}`).values()) {
    const holder = namesakes.find(at => plan.nodes[at].own !== undefined) ?? namesakes[0];
    for (const at of namesakes.filter(each => each !== holder && plan.nodes[each].own === undefined))
      plan.nodes[at].attributes = new Map(plan.nodes[at].attributes).set('name', ids.claim(nameOf(at)));
  }
}

/** A node's name is its id. A new node makes do with another; a node that is there cannot. */
function nameNodes(own: Source, plan: Plan): void {
  const nodes = plan.nodes.filter(node => !structureOf(node));
  const ids = new FreeIds([]);
  const wishOf = ({ attributes, own: index, id }: Plan['nodes'][number]): string =>
    spelled(attributes.get('name') ?? own.graph.nodes[index ?? -1]?.id ?? id);
  for (const node of [
    ...nodes.filter(each => each.own !== undefined),
    ...nodes.filter(each => each.own === undefined),
  ]) {
    const wish = wishOf(node);
    node.id = ids.claim(wish);
    if (node.id !== wish && node.own !== undefined)
      throw new Unwritable(`Two nodes cannot both be named ${wish}.`);
    if (node.attributes.get('name') !== node.id)
      node.attributes = new Map([...node.attributes, ['name', node.id]]);
  }
}
