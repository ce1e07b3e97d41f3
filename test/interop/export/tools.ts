import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'vitest';
import { exportMethod } from '../../../src/formats/write/index.js';
import { ROOT } from '../../support/cli.js';

/** Debian's, which is the one that has python3-scipy. */
export const PYTHON = process.env.STEPSMITH_PYTHON ?? '/usr/bin/python3';
export const STRICT = ['-Wall', '-Wextra', '-Wpedantic', '-Wconversion', '-Wshadow', '-Werror'];

export const helper = (name: string) => join(ROOT, 'test/interop/export', name);

/** The lines that a program prints. It must succeed, and warn of nothing. */
export function run(cwd: string, command: string, args: string[] = [], input?: string) {
  const env = { ...process.env, PYTHONDONTWRITEBYTECODE: '1' };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, input, env, encoding: 'utf8' });
  if (error) throw new Error(`${command} is needed for this test: ${error.message}`);
  expect(stderr.slice(0, 2000)).toBe('');
  expect(status, stdout).toBe(0);
  return stdout.split('\n').filter(Boolean);
}

/** Each case exported under an identifier of its own, so that one program can hold them all. */
export function exportAll(format: string, cases) {
  const exported = cases.map((each, i) => {
    const identifier = `m${i}`;
    return { ...each, identifier, ...exportMethod(each.method, { format, identifier, ...each.options }) };
  });
  return { exported, files: Object.fromEntries(exported.map(({ fileName, text }) => [fileName, text])) };
}

export const includes = (exported) => exported.map(({ fileName }) => `#include "${fileName}"`).join('\n');
