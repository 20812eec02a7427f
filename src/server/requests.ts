import { existsSync } from 'node:fs';
import { InputError } from '../graph/diagnostic';
import { exportedJson } from '../comparison/exported';
import type { Handlers, ServerRequests } from '../protocol/server';
import { formatOf } from '../formats/recognise';
import { applyGitSetup, describeGitSetup, isOnPath, planGitSetup } from '../runtime/git-setup';
import { htmlPage } from '../runtime/html-page';
import { gatherInput } from './comparison/inputs';
import { ComparisonSession } from './comparison/session';
import { sampleFolder } from './costs';
import { dataSetOf, setAbove } from './dataset/discover';
import type { FeatureContext } from './features/context';
import { answerEditing, isEditingRequest } from './features/editing';
import { counterpartAt, followCursor } from './features/inline';
import { historyHandlers } from './history';
import { outcomeOf } from './host';
import { reviewHandlers } from './review';

export function requestHandlers(context: FeatureContext): Handlers<ServerRequests> {
  const { sessions, host } = context;
  return {
    ...reviewHandlers(host),
    ...historyHandlers(host),
    open: ({ id, request }) => sessions.open(id, request),
    close: ({ id }) => sessions.close(id),
    act({ id, message }) {
      const session = sessions.get(id);
      if (!isEditingRequest(message)) return session?.act(message as never);
      if (session instanceof ComparisonSession) return answerEditing(context, session, message);
    },
    changed: ({ uri }) => sessions.all().forEach(session => session.fileChanged(uri)),
    settingsChanged: () => sessions.all().forEach(session => session.refresh()),
    cursor: place => followCursor(context, place),
    counterpart: place => counterpartAt(context, place),
    exportResult: ({ id, format }) =>
      outcomeOf(async () => {
        const session = sessions.get(id);
        if (!(session instanceof ComparisonSession) || !session.result)
          throw new InputError({ cause: 'There is no result to export yet.' });
        const snapshot = { ...session.result.snapshot(), stale: session.staleness() };
        return format === 'html' ? htmlPage(snapshot) : exportedJson(snapshot);
      }),
    exportProgram: ({ request, program }) =>
      outcomeOf(async () =>
        host.solvers.run('exportProgram', { ...(await gatherInput(host, request)), program }),
      ),
    dataSetOf: ({ uri }) => dataSetOf(host, uri),
    setAbove: ({ folder }) => setAbove(host, folder),
    canMerge: async ({ uri }) => !!formatOf(await host.readText(uri).catch(() => ''))?.syntax,
    gitSetup: ({ folder, script, write }) =>
      outcomeOf(async () => {
        const setup = planGitSetup(folder, { script, runtime: process.execPath });
        if (write) applyGitSetup(setup);
        const lines = describeGitSetup(setup, true);
        return { lines, needsScript: !isOnPath('graph-diff') && (lines.length > 0 || !existsSync(script)) };
      }),
    summarisePages: ({ request }) =>
      outcomeOf(async () => host.solvers.run('summarisePages', await gatherInput(host, request))),
    draftCosts: ({ folder }) =>
      outcomeOf(async () => host.solvers.run('draftCosts', await sampleFolder(host, folder, Infinity))),
  };
}
