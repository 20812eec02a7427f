import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { URI } from 'vscode-uri';
import { diskFiles } from '../../src/runtime/files';
import { DataSetSession } from '../../src/server/dataset/session';
import { Host } from '../../src/server/host';
import { eventually } from './eventually';

export const uriOf = file => URI.parse(pathToFileURL(file).href).toString();

/** The server's side of an editor that works on the disk. `view` has the last message of each type. */
export function editorOnDisk(context) {
  const view = { statuses: {}, asked: [] };
  const write = ({ uri, text }) => writeFileSync(fileURLToPath(uri), text);
  const editor = {
    readFile: async ({ uri }) =>
      existsSync(fileURLToPath(uri))
        ? { value: { text: readFileSync(fileURLToPath(uri), 'utf8') } }
        : { fault: { file: uri, cause: 'There is no such file.' } },
    exists: async ({ uri }) => existsSync(fileURLToPath(uri)),
    listFolder: async ({ uri }) => (await diskFiles.list(fileURLToPath(uri))) ?? null,
    settings: async () => ({ costs: 'fitted', method: 'auto', timeLimit: 30, threads: 1 }),
    watch: async () => undefined,
    compare: async pair => void (view.pair = pair),
    saveCosts: async file => (file.ask ? (view.asked.push(file), null) : (write(file), file.uri)),
    saveText: async file => write(file),
    moveFile: async ({ from, to }) => renameSync(fileURLToPath(from), fileURLToPath(to)),
    toView: async ({ message }) => {
      if (['summary', 'controls', 'failed'].includes(message.type)) view.statuses = {};
      if (message.type === 'status') view.statuses[message.job] = message.status;
      else view[message.type] = message;
    },
  };
  const host = new Host(editor);
  context.after(() => host.solvers.close());
  const open = (location, request) => {
    view.statuses = {};
    const session = new DataSetSession(
      1,
      { kind: 'dataset', location: uriOf(location), jobs: [], tab: 'tune', ...request },
      host,
    );
    context.after(() => session.dispose());
    session.refresh();
    return session;
  };
  const until = (job, state = 'done') =>
    eventually(() => {
      if (view.statuses[job]?.state !== state) throw new Error(JSON.stringify([view.statuses, view.failed]));
    });
  return { view, host, open, until };
}
