// Which data set a file stands for, before any is opened.
import { decodeText } from '../../formats/decode';
import { GRAPH_EXTENSIONS, contentExtensionOf } from '../../formats/file-names';
import { formatOfFound } from '../../formats/recognise';
import { COST_FILE_NAME } from '../../graph/file-names';
import type { DataSetPlace } from '../../protocol/server';
import { isCollection, listMembers } from '../../runtime/dataset/members';
import type { Host } from '../host';

export async function dataSetOf(host: Host, uri: string): Promise<DataSetPlace> {
  const { files } = host;
  if (await files.list(uri)) {
    const { members } = await listMembers(files, uri).catch(() => ({ members: [] }));
    return {
      kind: 'set',
      location: uri,
      graphIds: members.flatMap(({ file, graphId }) => (file === uri ? (graphId ?? []) : [])),
    };
  }
  const folder = files.resolve(uri, '..');
  const text = await files.read(uri, 'regular').then(decodeText, () => '');
  if (isCollection(uri, text)) return { kind: 'set', location: uri, graphIds: [], isCollection: true };
  if (!formatOfFound(text) && !GRAPH_EXTENSIONS.includes(contentExtensionOf(uri)))
    return { kind: 'other', location: folder, graphIds: [] };
  const { members } = await listMembers(files, uri, host.solvers);
  const graphIds = members.flatMap(({ graphId }) => graphId ?? []);
  return graphIds.length
    ? { kind: 'set', location: uri, graphIds }
    : { kind: 'graph', location: folder, graphIds };
}

/** The folder above, if this one is a class of it. A folder with a class list or costs of its own is a set. */
export async function setAbove({ files }: Host, folder: string): Promise<string | null> {
  const entries = (await files.list(folder)) ?? [];
  if (entries.some(({ name }) => name === COST_FILE_NAME || contentExtensionOf(name) === 'cxl')) return null;
  const parent = files.resolve(folder, '..');
  const { members } = await listMembers(files, parent).catch(() => ({ members: [] }));
  const inside = members.filter(({ file }) => file.startsWith(`${folder}/`));
  return inside.length && members.some(({ label }) => label !== undefined && label !== inside[0].label)
    ? parent
    : null;
}
