import type { Page } from 'playwright';
import { until } from './browser.ts';
import { Panel } from './panel.ts';

export const INSPECTOR = `import('./ui/legacy/legacy.js').then((ui) => ui.InspectorView.InspectorView.instance())`;

/** The real DevTools window of one page. */
export class DevTools {
  readonly window: Page;

  constructor(window: Page) {
    this.window = window;
  }

  static async open(page: Page): Promise<DevTools> {
    const context = page.context();
    const known = new Set(context.pages());
    const pageSession = await context.newCDPSession(page);
    const { targetInfo } = await pageSession.send('Target.getTargetInfo');
    await pageSession.detach();
    const session = await context.browser().newBrowserCDPSession();
    await session.send('Target.openDevTools', { targetId: targetInfo.targetId });
    await session.detach();
    const window = await until('DevTools', () =>
      context.pages().find((other) => !known.has(other) && other.url().startsWith('devtools:')),
    );
    // Importing the inspector's module before DevTools has started it makes that start fail.
    await window.getByRole('tab', { name: 'Elements' }).waitFor({ state: 'attached' });
    return new DevTools(window);
  }

  /** `errorgram`, or one of DevTools' own ids, such as `console`. */
  async show(name: string): Promise<void> {
    const id = await until(`the ${name} tab`, async () => {
      const ids: string[] = await this.window.evaluate(`${INSPECTOR}.then((view) => view.tabbedPane.tabIds())`);
      return ids.find((tab) => (name === 'errorgram' ? tab.startsWith('chrome-extension://') : tab === name));
    });
    await this.window.evaluate(`${INSPECTOR}.then((view) => view.showPanel(${JSON.stringify(id)})).then(() => {})`);
  }

  selectedTab(): Promise<string> {
    return this.window.evaluate(`${INSPECTOR}.then((view) => view.tabbedPane.selectedTabId)`);
  }

  async showPanel(): Promise<Panel> {
    await this.show('errorgram');
    const frame = await until('the panel', () =>
      this.window.frames().find((other) => other.url().endsWith('/panel/index.html')),
    );
    await frame.getByTestId('connection').waitFor();
    return new Panel(frame, this);
  }

  async close(): Promise<void> {
    await this.window.close();
  }
}

export async function openPanel(page: Page, size = { width: 1100, height: 800 }): Promise<Panel> {
  const devtools = await DevTools.open(page);
  await devtools.window.setViewportSize(size);
  return devtools.showPanel();
}
