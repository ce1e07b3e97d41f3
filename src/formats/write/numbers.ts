/** From the options to the way in which every number of a file is written. */
import { InputError, quote } from '../../errors.js';
import { isRational, reals, type Algebraic } from '../../exact/algebraic.js';
import { simplify } from '../../exact/approximate.js';
import { parseNumber } from '../../exact/evaluate.js';
import { decimalText, exactText } from '../../exact/text.js';
import { LIMITS } from '../../limits.js';
import {
  binaryNamed,
  decimalFor,
  digitsKept,
  digitsNeeded,
  hexadecimalFor,
  nearestBinary,
  overflows,
  PRECISIONS,
  type Binary,
  type PrecisionName,
} from './binary.js';
import type { Language, Writer } from './writer.js';

export interface NumberOptions {
  /** The floating-point type. Code is in double precision unless told otherwise. */
  readonly precision?: PrecisionName;
  /** Writes each number correctly rounded to this many significant digits. */
  readonly digits?: number;
  readonly hex?: boolean;
  readonly fractions?: boolean;
}

export interface Numeral {
  readonly text: string;
  /** The number that the target holds once it has read the text. */
  readonly stored: Algebraic;
}

export interface Numbers {
  readonly binary?: Binary;
  readonly isAsWritten?: boolean;
  /** The digits that the input must carry for the result to be what it seems. */
  readonly digitsAsked: number;
  /** For the header. */
  readonly description: string;
  numeral(x: Algebraic): Numeral;
}

export const precisionsOf = ({ language }: Writer): readonly PrecisionName[] =>
  language?.precisions ?? PRECISIONS.filter((name) => name !== 'arbitrary');

function checkOptions(writer: Writer, { precision, digits, hex, fractions }: NumberOptions): void {
  const { language } = writer;
  const most = language?.mostDigits ?? LIMITS.literalDigits;
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 1 && digits <= most))
    throw new InputError(`--digits must be a whole number from 1 to ${most}`);
  if ([digits, hex, fractions].filter(Boolean).length > 1)
    throw new InputError('give only one of --digits, --hex and --fractions');
  if (precision !== undefined && !precisionsOf(writer).includes(precision))
    throw new InputError(
      `there is no precision ${quote(precision)}, only ${precisionsOf(writer).join(', ')}`,
    );
  if (precision === 'arbitrary' && digits === undefined)
    throw new InputError('--precision arbitrary needs --digits');
  if (hex && !language?.hexadecimal)
    throw new InputError('there are no hexadecimal floats; without --hex, the decimals give the same bits');
  if (fractions && precision !== undefined && (!language || language.exact))
    throw new InputError('fractions are exact, so --precision does not go with them');
}

function exactNumbers(language: Language | undefined): Numbers {
  return {
    digitsAsked: language ? Infinity : 0,
    description: 'the exact values of the entries',
    numeral(x) {
      const text = language ? language.exact!(x) : exactText(x);
      if (text === undefined) throw new InputError('this entry is not a fraction; leave out --fractions');
      return { text, stored: x };
    },
  };
}

function decimalNumbers(digits: number): Numbers {
  return {
    digitsAsked: digits,
    description: `correctly rounded to ${digits} significant digits`,
    numeral(x) {
      const text = decimalText(x, digits);
      return { text, stored: parseNumber(text) };
    },
  };
}

/** A decimal as the language writes one of this type. In a document it stands as it is. */
const dressed = (text: string, binary: Binary, language: Language | undefined): string =>
  language ? language.decimal(text.replace(/^-?\d+(?=e|$)/, '$&.0'), binary) : text;

/** IEEE division rounds correctly, so a quotient gives the right bits whenever both of its terms are exact. */
function quotientText(x: Algebraic, binary: Binary, language: Language): string | undefined {
  const plain = simplify(x);
  if (!isRational(plain) || plain.denominator === 1n) return undefined;
  const terms = [plain.numerator, plain.denominator];
  if (terms.some((term) => term >= 1n << BigInt(binary.bits) || -term >= 1n << BigInt(binary.bits)))
    return undefined;
  return terms.map((term) => dressed(String(term), binary, language)).join('/');
}

function floatNumbers(language: Language | undefined, binary: Binary, options: NumberOptions): Numbers {
  const { digits, hex, fractions } = options;
  const type = `${binary.name} precision (${binary.bits} bits)`;
  const storedFor = (x: Algebraic): Algebraic => {
    const stored = nearestBinary(x, binary);
    if (overflows(stored, binary)) throw new InputError(`this entry is too large for ${type}`);
    return stored;
  };
  if (digits !== undefined) {
    const decimals = decimalNumbers(digits);
    const loss = digits > digitsNeeded(binary) ? `, which keeps about ${digitsKept(binary) + 1} of them` : '';
    return {
      binary,
      digitsAsked: digits,
      description: `${decimals.description}, and stored in ${type}${loss}`,
      numeral(x) {
        const decimal = decimals.numeral(x);
        const stored = storedFor(decimal.stored);
        // Compilers warn of a literal that underflows to zero.
        return { text: dressed(reals.isZero(stored) ? '0' : decimal.text, binary, language), stored };
      },
    };
  }
  const textOf = (x: Algebraic): string =>
    hex
      ? language!.hexadecimal!(hexadecimalFor(x, binary), binary)
      : (fractions && quotientText(x, binary, language!)) || dressed(decimalFor(x, binary), binary, language);
  return {
    binary,
    digitsAsked: digitsKept(binary),
    description: `correctly rounded to ${type}${fractions ? '; as quotients where the type holds both terms exactly' : ''}`,
    numeral: (x) => ({ stored: storedFor(x), text: textOf(x) }),
  };
}

export function numbersFor(writer: Writer, options: NumberOptions): Numbers {
  checkOptions(writer, options);
  const { language, defaultPrecision, defaultDigits } = writer;
  const { precision, digits, hex, fractions } = options;
  if (fractions && (!language || language.exact)) return exactNumbers(language);
  if (!language && precision === undefined) {
    if (digits !== undefined) return decimalNumbers(digits);
    if (!defaultPrecision) return { ...exactNumbers(language), isAsWritten: true, description: 'as written' };
  }
  const binary = binaryNamed(precision ?? defaultPrecision ?? 'double', digits);
  if (precision || digits || hex || fractions) return floatNumbers(language, binary, options);
  return { ...floatNumbers(language, binary, { digits: defaultDigits }), digitsAsked: digitsKept(binary) };
}
