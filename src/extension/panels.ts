import * as vscode from 'vscode';
import { GRAPH_EXTENSIONS, SHARED_EXTENSIONS } from '../formats/file-names';
import { abridge } from '../graph/wording';
import type { ComparisonRequest, MessageFromView, MessageToView, SessionRequest } from '../protocol/server';
import type { Server } from './client';
import { HiddenTabs } from './hidden-tabs';
import { panelHtml } from './panel-html';
import { saveAs, showError, valueOf } from './saving';
import type { Watcher } from './watcher';
import { nameOf } from './workspace-files';

const VIEWS = {
  comparison: { type: 'graphDiff.comparison', bundle: 'diff-view' },
  dataset: { type: 'graphDiff.dataSet', bundle: 'dataset-view' },
};

/** A panel's own work may be what crashes the server, so it is reopened only this many times. */
const MAX_SERVER_LOSSES = 3;

interface OpenPanel {
  panel: vscode.WebviewPanel;
  /** As the server last had it, so that it can be opened again. */
  request: SessionRequest;
  /** How often the server has ended since the user last did something in the panel. */
  losses: number;
}

/** The webview panels. Each stands for a session of the server, and passes messages to and from it. */
export class Panels {
  private readonly entries = new Map<number, OpenPanel>();
  private readonly webFolder: vscode.Uri;
  private readonly hidden: HiddenTabs;
  private nextId = 1;
  private readonly mergeShown = new vscode.EventEmitter<string>();
  /** A view of a merge has come up, and has yet to hear how git sees its file. */
  readonly onMergeShown = this.mergeShown.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly watcher: Watcher,
  ) {
    this.webFolder = vscode.Uri.joinPath(context.extensionUri, 'dist/web');
    this.hidden = new HiddenTabs(context, server, watcher, VIEWS.comparison.type);
    context.subscriptions.push(
      server.onStateChange(isRunning =>
        this.entries.forEach((_, id) => (isRunning ? this.openSession(id) : this.showServerLoss(id))),
      ),
    );
  }

  /** `state` is what the panel saved before the window was closed. */
  async restore(panel: vscode.WebviewPanel, state: unknown): Promise<void> {
    const { identity } = (state ?? {}) as { identity?: SessionRequest };
    return identity ? this.adopt(panel, identity) : panel.dispose();
  }

  /** Opens a panel, or brings forward the one that shows the same files. */
  async open(request: SessionRequest, column = vscode.ViewColumn.Active): Promise<void> {
    const [id, entry] =
      [...this.entries].find(([, each]) => subjectOf(each.request) === subjectOf(request)) ?? [];
    if (!entry) {
      const options = { retainContextWhenHidden: true };
      return this.adopt(
        vscode.window.createWebviewPanel(VIEWS[request.kind].type, titleOf(request), column, options),
        request,
      );
    }
    entry.panel.reveal();
    entry.losses = 0;
    entry.request = { ...entry.request, ...request } as SessionRequest;
    await this.server.start();
    this.openSession(id!);
  }

  /** Opens a panel where another is, and closes that one. Returns its id, unless the user had it open already. */
  openInPlaceOf(earlier: number | undefined, request: ComparisonRequest): number | undefined {
    const old = this.entries.get(earlier ?? -1)?.panel;
    const [same] = [...this.entries].find(([, each]) => subjectOf(each.request) === subjectOf(request)) ?? [];
    const id = same === undefined ? this.nextId : same === earlier ? same : undefined;
    this.open(request, old?.viewColumn).catch((error: Error) => showError(error.message));
    if (id !== earlier) old?.dispose();
    return id;
  }

  /** Shows other files in the panel that has a request. Its picture keeps what places it can. */
  replace(shown: ComparisonRequest, request: ComparisonRequest): void {
    const [id, entry] =
      [...this.entries].find(([, each]) => subjectOf(each.request) === subjectOf(shown)) ?? [];
    if (!entry) return;
    entry.request = request;
    this.openSession(id!);
  }

  show(id: number): void {
    this.entries.get(id)?.panel.reveal();
    const request = this.hidden.take(id);
    if (request)
      this.open(request, vscode.ViewColumn.Beside).catch((error: Error) => showError(error.message));
  }

  activeComparison(): ComparisonRequest | undefined {
    const request = [...this.entries.values()].find(({ panel }) => panel.active)?.request;
    return request?.kind === 'comparison' && !request.isPreview ? request : undefined;
  }

  merges(): { id: number; merge: NonNullable<ComparisonRequest['merge']> }[] {
    return [...this.entries].flatMap(([id, { request }]) =>
      request.kind === 'comparison' && request.merge ? { id, merge: request.merge } : [],
    );
  }

  post(id: number, message: MessageToView): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    if (message.type === 'identity') {
      entry.request = message.identity as SessionRequest;
      entry.panel.title = titleOf(entry.request);
      this.hidden.remember(
        [...this.entries.values()].flatMap(({ request }) =>
          request.kind === 'comparison' && !request.isPreview ? [[titleOf(request), request]] : [],
        ),
      );
    }
    void entry.panel.webview.postMessage(message);
  }

  private async adopt(panel: vscode.WebviewPanel, request: SessionRequest): Promise<void> {
    const id = this.nextId++;
    const { webview } = panel;
    this.entries.set(id, { panel, request, losses: 0 });
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'media/icon.png');
    webview.options = { enableScripts: true, localResourceRoots: [this.webFolder] };
    webview.html = panelHtml(webview, this.webFolder, VIEWS[request.kind].bundle);
    webview.onDidReceiveMessage((message: MessageFromView) =>
      this.receive(id, message).catch((error: Error) => showError(error.message)),
    );
    panel.onDidDispose(() => {
      this.entries.delete(id);
      this.watcher.watch(id, []);
      this.server.tell(server => server.close({ id }));
    });
    // A server that is not running yet opens every panel's session when it comes up.
    this.openSession(id);
    await this.server.start();
  }

  private openSession(id: number): void {
    const { request, losses } = this.entries.get(id)!;
    if (losses >= MAX_SERVER_LOSSES) return;
    if (request.kind === 'comparison')
      this.watcher.watch(id, [request.first.uri ?? [], request.second.uri ?? []].flat());
    this.server.tell(server => server.open({ id, request }));
  }

  private showServerLoss(id: number): void {
    const entry = this.entries.get(id)!;
    const cause =
      ++entry.losses < MAX_SERVER_LOSSES
        ? 'The background process has ended. The work resumes when it starts again.'
        : 'The background process keeps ending, perhaps for lack of memory. Run the command again to retry.';
    const fault = { cause };
    this.post(
      id,
      entry.request.kind === 'dataset'
        ? { type: 'failed', fault }
        : { type: 'status', status: { state: 'failed', fault } },
    );
  }

  /** What needs a dialog is done here; the rest is the server's. */
  private async receive(id: number, message: MessageFromView): Promise<void> {
    const entry = this.entries.get(id);
    if (!entry) return;
    const wasGivenUp = entry.losses >= MAX_SERVER_LOSSES;
    entry.losses = 0;
    if (wasGivenUp) this.openSession(id);
    const { request } = entry;
    const { requests } = this.server;
    if (message.type === 'askEditable' && request.kind === 'comparison' && request.merge)
      this.mergeShown.fire(request.merge.file);
    const folder = vscode.Uri.parse(request.kind === 'dataset' ? request.location : request.folder);
    const pick = async (title: string, filters: Record<string, string[]>): Promise<string | undefined> =>
      (await vscode.window.showOpenDialog({ title, filters, defaultUri: folder }))?.[0].toString();

    if (message.type === 'chooseCostFile') {
      const preset = await pick('Choose a cost file', { 'Cost files': ['json', 'jsonc'] });
      if (preset) await requests.act({ id, message: { type: 'setPreset', preset } });
    } else if (message.type === 'chooseTestSet' && request.kind === 'dataset') {
      const test = await pick('Choose the collection to classify', {
        'Collections and files of many graphs': ['cxl', 'gz', ...GRAPH_EXTENSIONS, ...SHARED_EXTENSIONS],
      });
      if (test)
        await requests.open({
          id,
          request: { ...request, test, jobs: [...new Set([...request.jobs, 'classify' as const])] },
        });
    } else if (message.type === 'copy') {
      await vscode.env.clipboard.writeText(message.text);
      vscode.window.setStatusBarMessage('Copied as Markdown', 4000);
    } else if (message.type === 'export') {
      const text =
        message.format === 'svg'
          ? message.svg
          : valueOf(await requests.exportResult({ id, format: message.format }));
      await saveAs(vscode.Uri.joinPath(folder, `graph-diff.${message.format}`), text);
    } else {
      await requests.act({ id, message });
    }
  }
}

function subjectOf(request: SessionRequest): string {
  return request.kind === 'dataset'
    ? request.location
    : JSON.stringify(
        [request.first, request.second].map(({ uri, title }) => [uri, title, !!request.isPreview]),
      );
}

function titleOf(request: SessionRequest): string {
  if (request.kind === 'dataset') return `Data set ${nameOf(vscode.Uri.parse(request.location))}`;
  if (request.history?.commit)
    return `${request.history.commit.slice(0, 7)} ${abridge(request.history.subject ?? '', 40)}`;
  return request.isPreview
    ? `Preview ${request.first.title}`
    : `${request.first.title} ↔ ${request.second.title}`;
}
