// The tree of a review, in the Source Control side bar. It follows saves and checkouts.
import * as vscode from 'vscode';
import { mayBeGraph } from '../../formats/file-names';
import { describeFault } from '../../graph/diagnostic';
import { withoutIcons } from '../../graph/wording';
import type { ListedGraph, ReviewListing } from '../../protocol/review';
import { gitApi } from '../commands/git-api';
import type { Commands, Services } from '../commands/services';
import { pickTarget, type Choice } from './pick-target';
import { comparisonBetween } from './versions';

const VIEW = 'graphDiff.review';
/** A checkout changes many files, one after another. */
const SETTLING_MS = 300;

const ICONS: Record<ListedGraph['status'], [icon: string, colour: string]> = {
  added: ['diff-added', 'gitDecoration.addedResourceForeground'],
  removed: ['diff-removed', 'gitDecoration.deletedResourceForeground'],
  changed: ['diff-modified', 'gitDecoration.modifiedResourceForeground'],
  unchanged: ['pass', 'disabledForeground'],
  broken: ['error', 'errorForeground'],
};

interface Item extends vscode.TreeItem {
  graph?: ListedGraph;
  parent?: Item;
  children?: Item[];
}

export class ReviewTree implements vscode.TreeDataProvider<Item>, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view = vscode.window.createTreeView(VIEW, { treeDataProvider: this });
  private choice?: Choice;
  private items: Item[] = [];
  private watchers: vscode.Disposable[] = [];
  private timer?: NodeJS.Timeout;
  /** The graph that was last opened, and its panel if the review made that. */
  private opened?: { title: string; panel?: number };

  constructor(private readonly services: Services) {}

  commands(): Commands {
    const { server } = this.services;
    return {
      reviewChanges: async (first, selection) => this.start(await pickTarget(first, selection)),
      openReviewed: title => this.open(title as string),
      nextReviewed: () => this.step(1),
      previousReviewed: () => this.step(-1),
      async copyReview() {
        const text = await server.requests.reviewMarkdown({});
        if (!text) throw new Error('The review has no result yet.');
        await vscode.env.clipboard.writeText(text);
        vscode.window.setStatusBarMessage('Copied as Markdown', 4000);
      },
      closeReview: () => {
        this.unwatch();
        this.choice = undefined;
        server.tell(requests => requests.stopReview({}));
        return vscode.commands.executeCommand('setContext', 'graphDiff.hasReview', false);
      },
    };
  }

  getChildren(item?: Item): Item[] {
    return item ? (item.children ?? []) : this.items;
  }

  getTreeItem(item: Item): Item {
    return item;
  }

  getParent(item: Item): Item | undefined {
    return item.parent;
  }

  showProgress(done: number, total: number): void {
    if (!this.items.length) this.view.message = `Comparing: ${done} of ${total} files`;
  }

  dispose(): void {
    this.unwatch();
    this.view.dispose();
  }

  private async start(choice: Choice | undefined): Promise<void> {
    if (!choice) return;
    [this.choice, this.opened] = [choice, undefined];
    this.view.description = choice.title;
    this.show('Comparing…', []);
    await vscode.commands.executeCommand('setContext', 'graphDiff.hasReview', true);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    await this.watch(choice);
    await this.refresh();
  }

  private async watch({ target }: Choice): Promise<void> {
    this.unwatch();
    const later = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(
        () => this.refresh().catch((error: Error) => this.show(error.message, [])),
        SETTLING_MS,
      );
    };
    for (const folder of 'root' in target ? [target.root] : target.folders) {
      const watcher = vscode.workspace.createFileSystemWatcher(
        new vscode.RelativePattern(vscode.Uri.file(folder), '**'),
      );
      // A cost file has an extension of graphs. A folder that comes or goes is reported without its files.
      watcher.onDidChange(({ path }) => mayBeGraph(path) && later());
      for (const on of [watcher.onDidCreate, watcher.onDidDelete])
        on(({ path }) => !path.includes('/.git/') && (mayBeGraph(path) || !/\.\w+$/.test(path)) && later());
      this.watchers.push(watcher);
    }
    const repository = 'root' in target && (await gitApi()).getRepository(vscode.Uri.file(target.root));
    if (repository) this.watchers.push(repository.state.onDidChange(later));
  }

  private unwatch(): void {
    clearTimeout(this.timer);
    for (const watcher of this.watchers.splice(0)) watcher.dispose();
  }

  private async refresh(): Promise<void> {
    const { choice } = this;
    if (!choice) return;
    const outcome = await vscode.window.withProgress({ location: { viewId: VIEW } }, () =>
      this.services.server.requests.review({ target: choice.target }),
    );
    if (choice !== this.choice) return;
    if ('fault' in outcome) this.show(describeFault(outcome.fault), []);
    else if (outcome.value) this.show(outcome.value.headline, itemsOf(outcome.value));
  }

  private show(message: string, items: Item[]): void {
    this.view.message = message;
    this.items = items;
    this.changes.fire();
  }

  private async step(by: number): Promise<void> {
    const graphs = this.items.filter(({ graph }) => graph);
    const at = graphs.findIndex(({ graph }) => graph!.title === this.opened?.title);
    const next = at < 0 ? graphs.at(by > 0 ? 0 : -1) : graphs[at + by];
    if (!next)
      return void vscode.window.setStatusBarMessage(
        `This is the ${by > 0 ? 'last' : 'first'} graph of the review`,
        4000,
      );
    const opening = this.open(next.graph!.title);
    if (this.view.visible) await this.view.reveal(next);
    await opening;
  }

  /** One panel serves the whole review, as one preview tab serves the Explorer. */
  private async open(title: string): Promise<void> {
    const { panels } = this.services;
    const graph = this.items
      .flatMap(item => item.children ?? item)
      .find(item => item.graph?.title === title)?.graph;
    if (!graph) return;
    const opened = (this.opened = { title, panel: this.opened?.panel });
    const request = await comparisonBetween(graph.before, graph.after);
    if (opened === this.opened) opened.panel = panels.openInPlaceOf(opened.panel, request);
  }
}

function itemsOf({ remarks, graphs }: ReviewListing): Item[] {
  const itemOf = (graph: ListedGraph): Item => {
    const [icon, colour] = ICONS[graph.status];
    return {
      graph,
      id: graph.title,
      label: withoutIcons(graph.label),
      description: withoutIcons(graph.summary),
      tooltip: `${graph.title}\n${graph.summary}`,
      iconPath: new vscode.ThemeIcon(icon, new vscode.ThemeColor(colour)),
      command: { command: 'graphDiff.openReviewed', title: 'Open', arguments: [graph.title] },
    };
  };
  const folded = (
    label: string,
    children: Item[],
    collapsibleState = vscode.TreeItemCollapsibleState.Collapsed,
  ): Item[] => {
    const parent: Item = {
      id: `/${label}`,
      label,
      description: String(children.length),
      children,
      collapsibleState,
    };
    for (const child of children) child.parent = parent;
    return children.length ? [parent] : [];
  };
  const notes = remarks.map(({ text, details }) => ({
    label: withoutIcons(text),
    tooltip: [text, ...details].join('\n'),
  }));
  return [
    ...folded('Across files', notes, vscode.TreeItemCollapsibleState.Expanded),
    ...graphs.filter(({ status }) => status !== 'unchanged').map(itemOf),
    ...folded('With the same graph', graphs.filter(({ status }) => status === 'unchanged').map(itemOf)),
  ];
}
