import { spelled } from '../../graph/value';
import { structure, type AttributeMap, type GraphBuilder, type Section } from '../builder';
import { quote } from '../report';
import { keepEntries, takeIds } from './attributes';
import type { GmlEntry } from './scanner';

/** yEd gives each member of a group the group's id as `gid`. A `gid` that names no group is only data. */
export function readYedGroups(section: Section, builder: GraphBuilder): void {
  const { nodes } = builder;
  for (let member = section.firstNode; member < nodes.length; member++) {
    const attributes = nodes[member].attributes as AttributeMap;
    const gid = attributes.get('gid');
    const group = gid === undefined ? undefined : section.nodeIds.get(spelled(gid));
    if (group === undefined || group === member || !nodes[group].attributes.get('isGroup')) continue;
    attributes.delete('gid');
    builder.addContainment(group, member, nodes[member].span);
  }
}

/** OGDF's `rootcluster`, a tree of `cluster` lists that name their nodes as `vertex`. */
export function readClusters(list: GmlEntry[], section: Section, builder: GraphBuilder, host?: number): void {
  for (const entry of list) {
    if (isCluster(entry)) {
      const { ids, rest } = takeIds(entry.list!, ['id']);
      const attributes = structure('graph');
      keepEntries(rest.filter(describesCluster), attributes);
      const cluster = builder.addUnnamedNode(`(cluster ${ids[0] ?? ''})`, attributes, entry.span);
      if (host !== undefined) builder.addContainment(host, cluster, entry.span);
      readClusters(rest, section, builder, cluster);
    } else if (isVertex(entry)) {
      const id = spelled(entry.value!);
      // Early versions write "v7" for node 7.
      const member = section.nodeIds.get(id) ?? section.nodeIds.get(id.replace(/^v/, ''));
      if (member === undefined)
        builder.report.add(
          'error',
          `The cluster holds a missing node: no node has the id ${quote(id)}.`,
          entry.span,
        );
      else if (host !== undefined) builder.addContainment(host, member, entry.span);
    }
  }
}

export function describesCluster(entry: GmlEntry): boolean {
  return !isCluster(entry) && !isVertex(entry);
}

function isCluster({ name, list }: GmlEntry): boolean {
  return !!list && name.toLowerCase() === 'cluster';
}

function isVertex({ name, value }: GmlEntry): boolean {
  return value !== undefined && name.toLowerCase() === 'vertex';
}
