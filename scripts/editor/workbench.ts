import path from 'node:path';
import type { Browser, FrameLocator, Locator, Page } from 'playwright-core';
import { ROOT } from '../programs';
import { startCodeServer, type CodeServer } from './code-server';
import { launchBrowser } from './tools';

/** A real VS Code window in a headless browser, driven as a user would. */
export class Workbench {
  private constructor(
    readonly server: CodeServer,
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async start(vsix?: string, settings?: object, flags?: string[]): Promise<Workbench> {
    const [server, browser] = await Promise.all([startCodeServer(vsix, settings, flags), launchBrowser()]);
    const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
    page.setDefaultTimeout(45_000);
    return new Workbench(server, browser, page);
  }

  /** `paths` are the workbench's own options that name files, such as `extensionTestsPath`. */
  async openFolder(folder: string, paths: Record<string, string> = {}): Promise<void> {
    const { host } = this.server;
    const payload = Object.entries(paths).map(([name, file]) => [
      name,
      `vscode-remote://${host}${encodeURI(file)}`,
    ]);
    await this.page.goto(
      `http://${host}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(JSON.stringify(payload))}`,
    );
    await this.page.locator('.part.statusbar').waitFor();
  }

  async close(): Promise<void> {
    await this.browser.close();
    this.server.stop();
  }

  /** Asks again until the entry is there: commands and files arrive some time after the window. */
  private async quickOpen(text: string, entry: string): Promise<void> {
    await this.closeMenus();
    for (let tries = 1; ; tries++) {
      await this.page.locator('.part.statusbar').click({ position: { x: 600, y: 8 } });
      await this.page.keyboard.press('F1');
      try {
        return await this.pick(text, entry, 2500);
      } catch (error) {
        if (tries === 15) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }

  async pick(text: string, entry = text, timeout?: number): Promise<void> {
    await this.page.locator('.quick-input-box input').fill(text, { timeout });
    await this.page.locator('.quick-input-list').getByText(entry, { exact: true }).first().click({ timeout });
  }

  command(title: string): Promise<void> {
    return this.quickOpen(`>${title}`, title);
  }

  async openFile(file: string): Promise<void> {
    const name = file.split('/').pop()!;
    await this.quickOpen(file, name);
    await this.page.locator(`.tab.active[data-resource-name="${name}"]`).waitFor();
  }

  /** Throws away unsaved text, and fails if there was some: its dialog would block all that follows. */
  async closeEditors(): Promise<void> {
    await this.command('View: Close All Editor Groups');
    const dialog = this.page.locator('.monaco-dialog-box');
    const noTabs = this.page.locator('.part.editor:not(:has(.tab))');
    await dialog.or(noTabs).first().waitFor();
    if (!(await dialog.count())) return;
    const question = await dialog.locator('.dialog-message-container').innerText();
    await dialog.getByRole('button', { name: "Don't Save" }).click();
    await noTabs.waitFor();
    throw new Error(`VS Code asked: ${question}`);
  }

  /** A save goes on after the text is on disk, and fails if the file is replaced meanwhile. */
  async untilSaved(): Promise<void> {
    await this.page.locator('.activitybar .badge[aria-label*="unsaved file"]').waitFor({ state: 'detached' });
  }

  /** Runs Compare graphs from the palette, on two files by their names. */
  async compare(first: string, second: string): Promise<void> {
    await this.command('Graph Diff: Compare graphs');
    await this.pick(first);
    await this.page.getByText(`Compare ${first} with`).waitFor();
    await this.pick(second);
  }

  inExplorer(name: string): Locator {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  }

  /** Opens the menu again until the entry is there: an open menu does not learn of a command's new context. */
  async chooseFromMenu(target: Locator, ...items: string[]): Promise<void> {
    for (let tries = 1; ; tries++) {
      await target.click({ button: 'right' });
      try {
        // A menu ignores a click that comes with its opening.
        for (const name of items)
          await this.page.getByRole('menuitem', { name, exact: true }).click({ delay: 250, timeout: 5000 });
        return;
      } catch (error) {
        await this.closeMenus();
        if (tries === 6) throw error;
      }
    }
  }

  private async closeMenus(): Promise<void> {
    const cover = this.page.locator('.context-view-block');
    for (let depth = 0; depth < 3 && (await cover.count()); depth++) await this.page.keyboard.press('Escape');
  }

  /** Saves a picture of the window in test-results/. */
  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(ROOT, 'test-results', `${name.replace(/\W+/g, '-')}.png`) });
  }

  /** Reloads the window as if the visible panel had saved this state. */
  async reloadWithPanelState(state: object): Promise<void> {
    const host = this.page.locator('iframe.webview.ready:visible').last().contentFrame().locator('body');
    // This is what `setState` calls.
    await host.evaluate((_, text) => {
      const frame = window as unknown as Record<string, (...message: string[]) => void>;
      frame.__vscode_post_message__('do-update-state', text);
    }, JSON.stringify(state));
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
  }

  webview(): FrameLocator {
    return this.page
      .locator('iframe.webview.ready:visible')
      .last()
      .contentFrame()
      .locator('#active-frame')
      .contentFrame();
  }
}
