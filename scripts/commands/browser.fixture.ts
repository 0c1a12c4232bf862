import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Page } from 'playwright-core';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find(existsSync);

/** Without these, Chromium contacts its maker as it starts. */
const args = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** A test in Chromium, skipped where there is none. It fails if the page's script or policy does. */
export function browserTest(name: string, body: (page: Page) => Promise<void>): void {
  (executablePath ? test : test.skip)(`in Chromium, ${name}`, async () => {
    const { chromium } = await import('playwright-core');
    const browser = await chromium.launch({ executablePath, args });
    try {
      const page = await browser.newPage();
      const errors: string[] = [];
      page.on('pageerror', ({ message }) => errors.push(message));
      page.on('console', (message) => {
        if (message.text().includes('Content Security Policy')) errors.push(message.text());
      });
      await body(page);
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
    }
  });
}

/** At a laptop's width and a phone's: no sideways scrolling, and no text outside its figure. */
export async function expectToFit(page: Page): Promise<void> {
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 800 });
    const found = await page.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      clipped: Array.from(document.querySelectorAll<SVGTextElement>('svg text'))
        .filter((text) => {
          const [a, b] = [text, text.ownerSVGElement!].map((one) => one.getBoundingClientRect());
          return a.left < b.left || a.right > b.right || a.top < b.top || a.bottom > b.bottom;
        })
        .map((text) => text.textContent),
    }));
    expect(found).toEqual({ width, clipped: [] });
  }
}
