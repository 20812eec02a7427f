// Mends a wrong label where the data set has it: in a collection file or a TUDataset's table, or as the folder that a file lies in.
import { withClass } from '../../formats/collection';
import { InputError } from '../../graph/diagnostic';
import { baseName, type Member } from '../../runtime/dataset/member';
import { isTuTable, withTuClass } from '../../runtime/graph-files';
import type { Host } from '../host';

/** A gzipped list, and one graph of a class folder's file, have to be mended by hand. */
export function canRelabel({ name, label, listedIn, graphId }: Member): boolean {
  return listedIn ? !/\.gz$/i.test(listedIn) : graphId === undefined && name.startsWith(`${label}/`);
}

export async function relabel(host: Host, member: Member, label: string): Promise<void> {
  const { files, editor } = host;
  const { file, graphId, listedIn } = member;
  if (listedIn) {
    const folder = files.resolve(listedIn, '..');
    const suffix = graphId === undefined ? '' : `#${graphId}`;
    const isEntry = (entry: string): boolean =>
      entry.endsWith(suffix) && files.resolve(folder, entry.slice(0, entry.length - suffix.length)) === file;
    const before = await host.readText(listedIn);
    const text = isTuTable(baseName(listedIn))
      ? withTuClass(before, graphId!, member.label!, label)
      : withClass(before, isEntry, label);
    if (text === undefined)
      throw new InputError({ cause: `${baseName(listedIn)} no longer gives ${member.name} its class.` });
    return editor.saveText({ uri: listedIn, text });
  }
  const folder = files.resolve(files.resolve(file, '../..'), label);
  const to = files.resolve(folder, baseName(file));
  if (await files.exists(to))
    throw new InputError({ cause: `The folder ${label} has a file ${baseName(file)} already.` });
  await editor.moveFile({ from: file, to });
}
