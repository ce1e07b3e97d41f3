import type { Command } from 'commander';
import { catalogue } from '../../method/catalogue.js';
import { columns } from '../../views/terminal.js';
import { print, printJson } from '../output.js';

function list(flags: { readonly json?: boolean }): void {
  const entries = catalogue().map(({ name, kind, aliases = [], description = '', source, claims = {} }) => ({
    name,
    kind,
    order: claims.order,
    aliases,
    description,
    source,
    claims,
  }));
  if (flags.json) printJson(entries);
  else
    print(
      columns([
        ['name', 'kind', 'order', 'description'],
        ...entries.map(({ name, kind, order, description }) => [name, kind, String(order), description]),
      ]).join('\n'),
    );
}

export function register(program: Command): void {
  program
    .command('list')
    .description('list the catalogue')
    .option('--json', 'print the list as JSON')
    .action(list);
}
