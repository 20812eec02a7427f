import type { WorkspaceEdit } from 'vscode-languageserver';
import { isEditable } from '../../edit/syntaxes';
import { InputError } from '../../graph/diagnostic';
import { takeOverRequestOf, type TakeOverOptions } from '../../language/take-over';
import type { ComparedFile } from '../sessions';
import type { FeatureContext } from './context';
import { prepareForEdit } from './encoding';
import { isFresh } from './inline';
import { containerAt } from '../containers';

/** Whether a side is a text that the user can edit, in a format that can be written. */
export function canTakeOver({ result, side }: ComparedFile): boolean {
  const uri = result.uris[side];
  const isWritable = !!uri && !uri.startsWith('git:') && !/\.gz$/i.test(uri);
  return isWritable && !result.isPreview && isEditable(result.graphs.formats[side]);
}

/** The edit that makes a file agree with the other one in these operations, by their positions, or in all. */
export async function takeOverEdit(
  { reader, host }: FeatureContext,
  file: ComparedFile,
  chosen: number[] | 'all',
  scope?: TakeOverOptions,
): Promise<WorkspaceEdit> {
  const { result, side } = file;
  const requireFresh = (): void => {
    if (!isFresh(file) || file.session.result !== result)
      throw new InputError({ cause: 'The comparison has changed: choose again.' });
  };
  const [own, donor] = side
    ? [result.input.second, result.input.first]
    : [result.input.first, result.input.second];
  if (own.graphId !== undefined && !result.graphs.hasPages[side])
    throw new InputError({ cause: `Compare all graphs of ${own.name} to take changes into it.` });
  // The operations then count the elements otherwise than the files do.
  if (result.comparison.excluded?.some(({ nodes, edges }) => nodes + edges))
    throw new InputError({
      cause: 'The cost file leaves elements out. Choose other costs to take changes over.',
    });
  requireFresh();
  const isText = !(await containerAt(host, result.uris[side]!));
  const spell = isText ? await prepareForEdit(host, result.uris[side]!) : String;
  const taking = takeOverRequestOf(result.comparison, chosen, side, scope);
  const edits = await reader.run('takeOver', { own, donor, taking });
  requireFresh();
  return {
    changes: {
      [result.uris[side]!]: edits.map(edit => ({
        range: result.rangeOf(side, edit),
        newText: spell(edit.text),
      })),
    },
  };
}
