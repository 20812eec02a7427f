// Answers the diff view's requests to edit a file.
import type { WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { editsBetween } from '../../edit/text-edit';
import { withCharacterNumbers } from '../../formats/writing/spelling';
import { InputError } from '../../graph/diagnostic';
import { indexOfSide, SIDES } from '../../graph/side';
import { LineIndex } from '../../graph/lines';
import { STALE_PICTURE, type Choices, type Conflict } from '../../merge/result';
import type { EditingAnswer, EditingRequest, OperationKey } from '../../protocol/editing';
import type { MessageFromView } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { mergers } from '../../runtime/merging';
import { mergeInputOf } from '../comparison/merge-sides';
import type { ComparisonSession } from '../comparison/session';
import { containerAt } from '../containers';
import { fileName, forPeople } from '../host';
import type { FeatureContext } from './context';
import { prepareForEdit } from './encoding';
import { warnOfStalePicture, writeIntoContainer } from './pictures';
import { canTakeOver, takeOverEdit } from './take-over';

export function isEditingRequest(message: MessageFromView): message is EditingRequest {
  return ['askEditable', 'takeOver', 'undo', 'resolve'].includes(message.type);
}

export async function answerEditing(
  context: FeatureContext,
  session: ComparisonSession,
  request: EditingRequest,
): Promise<void> {
  const send = (message: EditingAnswer): void => void context.host.editor.toView({ id: session.id, message });
  const { result } = session;
  const { merge } = session.request;
  try {
    if (request.type === 'askEditable') {
      const sides = SIDES.filter((_, side) => result && canTakeOver({ session, result, side }));
      send({ type: 'editable', sides, merging: merge && fileName(merge.file) });
    } else if (request.type === 'resolve' && merge) {
      await resolve(context, session, request, send);
    } else if (request.type === 'takeOver' && result) {
      const file = { session, result, side: indexOfSide(request.into) };
      const chosen =
        request.operations === 'all' ? 'all' : positionsOf(request.operations, result.comparison.operations);
      const edit = await takeOverEdit(context, file, chosen, request);
      const [[uri, edits]] = Object.entries(edit.changes!);
      const [first] = edits;
      const picture = await containerAt(context.host, uri);
      if (picture) {
        const text = TextDocument.applyEdits(
          TextDocument.create(uri, '', 0, result.textOf(file.side)),
          edits,
        );
        await writeIntoContainer(context.host, uri, picture, text);
        warnOfStalePicture(context, text, true);
        return send({ type: 'edited' });
      }
      await apply(context, edit, 'Take changes over');
      if (first) await context.host.editor.showEdit({ uri, range: first.range });
      if (first) warnOfStalePicture(context, result.textOf(file.side));
      send({ type: 'edited', uri: first && uri });
    } else if (
      request.type === 'undo' &&
      [merge?.file, session.request.first.uri, session.request.second.uri].includes(request.uri)
    ) {
      await context.host.editor.undo({ uri: request.uri });
    }
  } catch (error) {
    send({ type: 'edited', fault: forPeople(faultOf(error)) });
  }
}

function positionsOf(chosen: OperationKey[], operations: OperationKey[]): number[] {
  const keyOf = ({ element, fromIndex, toIndex }: OperationKey): string =>
    `${element} ${fromIndex} ${toIndex}`;
  const positions = new Map(operations.map((operation, at) => [keyOf(operation), at]));
  if (!chosen.every(operation => positions.has(keyOf(operation))))
    throw new InputError({ cause: 'The comparison has changed: choose again.' });
  return chosen.map(operation => positions.get(keyOf(operation))!);
}

async function apply({ connection }: FeatureContext, edit: WorkspaceEdit, label: string): Promise<void> {
  const { applied } = await connection.workspace.applyEdit({ label, edit });
  if (!applied)
    throw new InputError({ cause: 'The editor did not make the edit. The file may be read-only.' });
}

async function resolve(
  context: FeatureContext,
  session: ComparisonSession,
  { choices, write }: { choices: Choices; write: boolean },
  send: (message: EditingAnswer) => void,
): Promise<void> {
  const { host } = context;
  const input = await mergeInputOf(host, session.request);
  // A choice can bring up conflicts that the other side hid, so they are gathered from none of the choices on.
  const conflicts: Conflict[] = [];
  const made: Record<string, Choices[string]> = { [STALE_PICTURE]: 'ours' };
  for (;;) {
    const merged = await mergers.run('merge', { ...input, choices: made });
    for (const conflict of merged.conflicts)
      if (!conflicts.some(({ id }) => id === conflict.id)) conflicts.push(conflict);
    const settled = merged.conflicts.filter(({ id }) => Object.hasOwn(choices, id));
    for (const { id } of settled) made[id] = choices[id];
    if (settled.length) continue;
    const isLive = ({ id }: Conflict): boolean => id in made || merged.conflicts.some(open => open.id === id);
    const uri = session.request.merge!.file;
    const picture = await containerAt(host, uri);
    const spell = write && !picture ? await prepareForEdit(host, uri) : (text: string): string => text;
    const text = await host.readText(uri).catch(error => (write ? Promise.reject(error) : ''));
    const lines = new LineIndex(text);
    // The work tree may have other line ends than the repository.
    const wanted = merged.text.replace(/\r?\n/g, text.includes('\r\n') ? '\r\n' : '\n');
    const isInFile = !merged.conflicts.length && (write || inAscii(text) === inAscii(wanted));
    const resolution = { conflicts: conflicts.filter(isLive), notes: merged.notes, isInFile };
    if (!write) return send({ type: 'resolution', resolution });
    if (/\.gz$/i.test(uri))
      throw new InputError({
        cause: 'The editor cannot write a gzipped file. Use merge-graphs with --prefer.',
      });
    if (picture) {
      await writeIntoContainer(host, uri, picture, wanted);
      send({ type: 'resolution', resolution });
      return send({ type: 'edited' });
    }
    const edits = editsBetween(text, spell(wanted)).map(({ start, end, text: newText }) => ({
      range: { start: lines.positionAt(start), end: lines.positionAt(end) },
      newText,
    }));
    if (edits.length) await apply(context, { changes: { [uri]: edits } }, 'Resolve as graphs');
    const start = edits[0]?.range.start ?? lines.positionAt(0);
    await host.editor.reveal({ uri, range: { start, end: start }, open: true });
    send({ type: 'resolution', resolution });
    return send({ type: 'edited', uri });
  }
}

/** For comparing texts in which `é` may have been written as `&#233;`. */
function inAscii(text: string): string {
  return withCharacterNumbers(text, /\P{ASCII}/gu);
}
