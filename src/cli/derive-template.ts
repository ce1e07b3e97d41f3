/** `derive --template`. */
import { roundedSolution } from '../derive/templates/solution.js';
import { solveTemplate, type TemplateSolution } from '../derive/templates/template.js';
import { atPlace, InputError } from '../errors.js';
import { templateText } from '../views/template.js';
import { counted } from '../views/terminal.js';
import { loadFile, withRemarks } from './input.js';
import type { MethodFlags } from './options.js';
import { isFile, printJson, remark } from './output.js';

interface TemplateFlags extends MethodFlags {
  readonly json?: boolean;
  readonly output?: string;
  readonly digits?: number;
  readonly solution?: number;
  readonly budget?: number;
}

export async function runTemplate(path: string, flags: TemplateFlags): Promise<void> {
  const { file, label } = withRemarks(await loadFile(path, flags));
  const exact = atPlace(label, () => solveTemplate(file, flags));
  const { digits, solution: number } = flags;
  const solutions = exact.solutions.map((found) => (digits ? roundedSolution(found, digits) : found));
  if (solutions.length === 0) process.exitCode = 1;
  else if (number !== undefined && number > solutions.length)
    throw new InputError(`--solution ${number}: the template has ${counted(solutions.length, 'solution')}`);

  const chosen = number === undefined ? solutions : solutions.slice(number - 1, number);
  const widest = chosen.filter(({ parameters }) => parameters.length === chosen[0].parameters.length);
  if (widest.length > 0 && (isFile(flags.output) || !flags.json))
    printJson(widest.length === 1 ? widest[0].method : widest.map(({ method }) => method), flags.output);
  if (flags.json) return printJson({ ...exact, solutions: chosen });
  remark(templateText(exact));
  if (digits && widest[0]?.parameters.length > 0)
    remark('\nA family is printed exactly, whatever --digits says.');
  const claimCount = ({ method }: TemplateSolution): number => Object.keys(method.claims ?? {}).length;
  if (solutions.some((rounded, i) => claimCount(rounded) < claimCount(exact.solutions[i])))
    remark(`\nThe claims that ${counted(digits!, 'digit')} cannot bear out have been left out.`);
  if (chosen.length > 1) {
    const printed =
      widest.length === 1
        ? 'Solution 1 is printed'
        : `Solutions 1 to ${widest.length} are printed as a JSON array`;
    remark(`\n${printed}. --solution N prints the method file of any one.`);
  }
}
