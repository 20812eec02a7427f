// After a reload VS Code restores a panel only once its tab is shown. Until then its comparison runs without a view,
// so that the files keep their marks.
import * as vscode from 'vscode';
import type { ComparisonRequest } from '../protocol/server';
import type { Server } from './client';
import type { Watcher } from './watcher';

const STORED = 'comparisons';

/** A comparison by the label of its tab. */
type Titled = [title: string, request: ComparisonRequest];

export class HiddenTabs {
  /** Their ids are negative, so that no panel has one. */
  private readonly sessions = new Map<number, Titled>();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly watcher: Watcher,
    private readonly viewType: string,
  ) {
    context.workspaceState.get<Titled[]>(STORED, []).forEach((titled, at) => {
      if (this.tabOf(titled[0])?.isActive === false) this.sessions.set(-1 - at, titled);
    });
    context.subscriptions.push(
      server.onStateChange(
        isRunning => isRunning && this.sessions.forEach(([, request], id) => this.open(id, request)),
      ),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) =>
        closed.forEach(({ label }) => this.tabOf(label) ?? this.end(label)),
      ),
    );
    if (this.sessions.size) void server.start();
  }

  /** Stores the comparisons that have panels, with those that still wait for theirs. */
  remember(shown: Titled[]): void {
    for (const [title] of shown) this.end(title);
    void this.context.workspaceState.update(STORED, [...this.sessions.values(), ...shown]);
  }

  /** Nothing can bring such a tab forward. So it is closed, and its comparison returned for a new panel. */
  take(id: number): ComparisonRequest | undefined {
    const [title, request] = this.sessions.get(id) ?? [];
    const tab = title === undefined ? undefined : this.tabOf(title);
    if (tab) void vscode.window.tabGroups.close(tab);
    return request;
  }

  private open(id: number, request: ComparisonRequest): void {
    this.watcher.watch(id, [request.first.uri ?? [], request.second.uri ?? []].flat());
    this.server.tell(server => server.open({ id, request }));
  }

  private end(wanted: string): void {
    for (const [id, [title]] of this.sessions) {
      if (title !== wanted) continue;
      this.sessions.delete(id);
      this.watcher.watch(id, []);
      this.server.tell(server => server.close({ id }));
    }
  }

  private tabOf(title: string): vscode.Tab | undefined {
    return vscode.window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .find(
        ({ input, label }) =>
          input instanceof vscode.TabInputWebview &&
          input.viewType.endsWith(this.viewType) &&
          label === title,
      );
  }
}
