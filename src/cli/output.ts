import { toJsonText } from '../method/serialise.js';
import { terminalStyle, type Style } from '../views/terminal.js';
import { writeAtomically } from './files.js';

export const outputStyle = (): Style =>
  terminalStyle(process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb');

/** Prints a text with a final newline, or writes it to the file that `-o` gave. */
export function print(text: string, path?: string): void {
  const whole = text.endsWith('\n') ? text : `${text}\n`;
  if (path === undefined || path === '-') process.stdout.write(whole);
  else writeAtomically(path, whole);
}

export const printJson = (value: unknown, path?: string): void => print(toJsonText(value), path);

/** A remark on standard error, which leaves standard output to the result. */
export function remark(text: string): void {
  process.stderr.write(`${text}\n`);
}

const QUIET_MILLISECONDS = 1500;

/** Runs work that reports its progress. Nothing is shown unless it takes long; a terminal gets one changing line. */
export function withProgress<R>(label: string, work: (onProgress: (message: string) => void) => R): R {
  const isTerminal = process.stderr.isTTY;
  let due = performance.now() + QUIET_MILLISECONDS;
  let isShown = false;
  try {
    return work((message) => {
      if (performance.now() < due) return;
      due = performance.now() + (isTerminal ? 100 : QUIET_MILLISECONDS);
      isShown = true;
      process.stderr.write(isTerminal ? `\r\x1b[K${label}: ${message}` : `${label}: ${message}\n`);
    });
  } finally {
    if (isShown && isTerminal) process.stderr.write('\r\x1b[K');
  }
}
