/** The section that downloads the method for a document, a language or a solver. */
import type { PrecisionName } from '../../formats/write/binary.js';
import { tag } from '../../views/markup.js';
import type { ResultOf } from '../messages.js';
import { byId, download, errorHtml, field, numberIn, onSubmit, option, show } from './dom.js';
import { engines } from './engine.js';
import { currentInput } from './input.js';

let formats: ResultOf<'check'>['formats'] = [];

function showSettings(): void {
  const { precisions, hasHex, description, refusal } = formats.find(
    ({ name }) => name === field('format').value,
  )!;
  show('precision', [option('', 'default'), precisions.map((name) => option(name))]);
  field('hex').disabled = !hasHex;
  field('hex').checked &&= hasHex;
  byId('export-form').querySelector('button')!.disabled = refusal !== undefined;
  show(
    'exported',
    refusal ? errorHtml(new Error(refusal)) : tag('p', { class: 'faint' }, `This gives ${description}.`),
  );
}

export function offerExports(offered: typeof formats): void {
  formats = offered;
  byId('exporter').hidden = formats.length === 0;
  if (formats.length === 0) return;
  const chosen = field('format').value || formats[0].name;
  show(
    'format',
    formats.map(({ name, refusal }) => option(name, refusal ? `${name} (not for this method)` : name)),
  );
  field('format').value = chosen;
  field('force').checked = false;
  showSettings();
}

async function save(): Promise<void> {
  const [hex, fractions, force] = ['hex', 'fractions', 'force'].map((id) => field(id).checked || undefined);
  const precision = (field('precision').value || undefined) as PrecisionName | undefined;
  const options = {
    format: field('format').value,
    precision,
    digits: numberIn('digits'),
    hex,
    fractions,
    force,
  };
  try {
    const { text, fileName, warnings } = await engines.other.run(
      'exported',
      { input: currentInput(), options },
      'Exporting',
    );
    download(fileName, text);
    show('exported', [
      tag('p', { class: 'faint' }, `Saved as ${fileName}.`),
      warnings.map((warning) => tag('p', { class: 'verdict warning' }, warning)),
    ]);
  } catch (error) {
    show('exported', errorHtml(error));
  }
}

export function startExporter(): void {
  byId('format').addEventListener('change', showSettings);
  onSubmit('export-form', save);
}
