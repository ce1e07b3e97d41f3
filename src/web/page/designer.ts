/** The section that designs a predictor, with a slider for each parameter. */
import { tag, type Content } from '../../views/markup.js';
import type { Brief, Slider } from '../worker/designing.js';
import { byId, errorHtml, field, numberIn, onSubmit, show } from './dom.js';
import { engines } from './engine.js';
import { currentInput, replaceText } from './input.js';

let brief: Brief;
let pair = '';

const values = (): string[] =>
  [...byId('sliders').querySelectorAll<HTMLInputElement>('[type=text]')].map(({ value }) => value);

function sliderHtml({ name, min, max, step, position, text }: Slider, i: number): Content {
  return tag(
    'div',
    { class: 'slider' },
    tag('label', { for: `slider-${i}` }, name),
    tag('input', { id: `slider-${i}`, type: 'range', min, max, step, value: position }),
    tag('input', { id: `slider-${i}-text`, type: 'text', value: text, 'aria-label': `${name}, exactly` }),
  );
}

/** Moves that come while a member is being drawn are caught up with afterwards, and not queued. */
async function showMember(): Promise<void> {
  byId('use-pair').hidden = true;
  if (engines.design.isRunning) return;
  const asked = values();
  const drawn = await engines.design
    .run('member', { brief, values: asked }, 'Drawing')
    .catch((error) => ({ content: errorHtml(error), pair: '' }));
  show('member', drawn.content);
  pair = drawn.pair;
  if (String(values()) !== String(asked)) return showMember();
  byId('use-pair').hidden = pair === '';
}

function clear(): void {
  for (const id of ['design', 'sliders', 'member']) show(id, null);
  byId('use-pair').hidden = true;
}

async function design(): Promise<void> {
  clear();
  brief = { input: currentInput(), steps: numberIn('predictor-steps'), order: numberIn('predictor-order') };
  try {
    const { summary, sliders } = await engines.design.run('design', brief, 'Designing');
    show('design', summary);
    show('sliders', sliders?.map(sliderHtml));
    if (sliders) await showMember();
  } catch (error) {
    show('design', errorHtml(error));
  }
}

/** A corrector that needs a predictor gets one without being asked. */
export function offerDesigner(isCorrector: boolean, isNeeded = false): void {
  clear();
  byId<HTMLFormElement>('design-form').reset();
  byId('designer').hidden = !isCorrector;
  if (isCorrector && isNeeded) void design();
}

export function startDesigner(): void {
  onSubmit('design-form', design);
  byId('design').addEventListener('click', ({ target }) => {
    const { steps } = (target as HTMLElement).dataset;
    if (steps === undefined) return;
    field('predictor-steps').value = steps;
    field('predictor-steps').focus();
    void design();
  });
  byId('sliders').addEventListener('input', ({ target }) => {
    const { id, type, value } = target as HTMLInputElement;
    if (type === 'range') field(`${id}-text`).value = value;
    else {
      const [top, bottom = 1] = value.split('/').map(Number);
      if (Number.isFinite(top / bottom)) field(id.replace('-text', '')).valueAsNumber = top / bottom;
    }
    void showMember();
  });
  byId('use-pair').addEventListener('click', () => {
    replaceText(pair);
    byId('verdict').focus();
  });
}
