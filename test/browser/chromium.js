// Starts the Chromium that is installed. The browser tests and the benchmark share this.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

export const findChromium = () =>
  process.env.STEPSMITH_CHROMIUM ??
  NAMES.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(
    existsSync,
  );

export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium is not on PATH; install it, or set STEPSMITH_CHROMIUM');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
  ];
  return chromium.launch({ executablePath, args });
}

/** Replaces the text as the browser does on a paste. Resolves to the milliseconds until a verdict is on screen. */
export const paste = (page, text) =>
  page.evaluate(
    (text) =>
      new Promise((resolve) => {
        const { document, InputEvent, MutationObserver, requestAnimationFrame } = globalThis;
        const [box, verdict] = ['text', 'verdict'].map((id) => document.getElementById(id));
        const start = performance.now();
        const painted = () =>
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        new MutationObserver(painted).observe(verdict, { childList: true });
        box.value = text;
        box.dispatchEvent(new InputEvent('input', { bubbles: true, inputType: 'insertFromPaste' }));
      }),
    text,
  );

/** As Dormand and Prince give it in "A family of embedded Runge-Kutta formulae" (1980). */
export const DORMAND_PRINCE = `0    |
1/5  | 1/5
3/10 | 3/40        9/40
4/5  | 44/45       -56/15       32/9
8/9  | 19372/6561  -25360/2187  64448/6561  -212/729
1    | 9017/3168   -355/33      46732/5247  49/176    -5103/18656
1    | 35/384      0            500/1113    125/192   -2187/6784     11/84
-----+---------------------------------------------------------------------------------
     | 35/384      0            500/1113    125/192   -2187/6784     11/84     0
     | 5179/57600  0            7571/16695  393/640   -92097/339200  187/2100  1/40
`;
