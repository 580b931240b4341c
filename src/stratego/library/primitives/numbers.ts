import { equal } from "../../../terms/equality.ts";
import { isPair, Real, type Term } from "../../../terms/term.ts";
import {
  FAILURE,
  type Primitive,
  type Primitives,
  type Result,
  RuntimeError,
} from "../../runtime/strategy.ts";
import { both, count, integer, native, number, real, string } from "./native.ts";

/** `subject` is for the message. */
function exact(value: number, subject: Term): number {
  // `0 * -1` is -0 in JavaScript, which would print as 0 and yet divide differently.
  if (Number.isSafeInteger(value)) return value === 0 ? 0 : value;
  throw new RuntimeError(
    `integer overflow: the result is not within ±${Number.MAX_SAFE_INTEGER}; use reals`,
    subject,
  );
}

type Operation = (left: number, right: number) => number;

/** An operation that gives NaN has no result. */
function onIntegers(operation: Operation): Primitive {
  return (_session, subject) => {
    if (!isPair(subject)) return FAILURE;
    const left = integer(subject.args[0]);
    const right = integer(subject.args[1]);
    if (left === undefined || right === undefined) return FAILURE;
    const value = operation(left, right);
    return Number.isNaN(value) ? FAILURE : exact(value, subject);
  };
}

/** `name` for any numbers, `namei` for integers and `namer` for reals. */
function arithmetic(name: string, operation: Operation, integerOperation = operation): Primitives {
  const forIntegers = onIntegers(integerOperation);
  const forMixed = native(
    [both(number, number)],
    ([left, right]) => new Real(operation(left, right)),
  );
  const hasReal = (term: Term): boolean =>
    isPair(term) && term.args.some((operand) => real(operand) !== undefined);
  return {
    [`${name}/0/0`]: (session, subject) =>
      forIntegers(session, subject) ?? (hasReal(subject) ? forMixed(session, subject) : FAILURE),
    [`${name}i/0/0`]: forIntegers,
    [`${name}r/0/0`]: native([both(real, real)], (operands) => new Real(operation(...operands))),
  };
}

/** JavaScript's own operators would cut the operands down to 32 bits. */
function bitwise(operation: (left: bigint, right: bigint) => bigint): Primitive {
  return onIntegers((left, right) => Number(operation(BigInt(left), BigInt(right))));
}

/** Past 64 places every shift has overflowed or run out of bits. */
function shift(operation: (value: number, factor: number) => number): Primitive {
  return onIntegers((value, places) =>
    places < 0 ? NaN : operation(value, 2 ** Math.min(places, 64)),
  );
}

function greatestCommonDivisor(left: number, right: number): number {
  return right === 0 ? Math.abs(left) : greatestCommonDivisor(right, left % right);
}

function addTo(subject: Term, amount: number): Result {
  const value = integer(subject);
  return value === undefined ? FAILURE : exact(value + amount, subject);
}

function isGreater(subject: Term): boolean {
  if (!isPair(subject)) return false;
  return (number(subject.args[0]) ?? NaN) > (number(subject.args[1]) ?? NaN);
}

function isAtLeast(subject: Term): boolean {
  if (!isPair(subject)) return false;
  const left = number(subject.args[0]);
  const right = number(subject.args[1]);
  if (left !== undefined && right !== undefined) return left >= right;
  return equal(subject.args[0], subject.args[1]);
}

function parser(form: RegExp, base: number): Primitive {
  return native([string], (text) => {
    const value = form.test(text) ? parseInt(text, base) : NaN;
    return Number.isSafeInteger(value) && exact(value, text);
  });
}

function onReal(operation: (value: number) => number): Primitive {
  return native([real], (value) => new Real(operation(value)));
}

function withDecimals(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return String(value);
  // `toFixed` stops at 100 decimals, and writes an exponent from 1e21 on.
  const possible = Math.min(decimals, 100);
  const text =
    Math.abs(value) < 1e21
      ? value.toFixed(possible)
      : `${BigInt(value)}${(0).toFixed(possible).slice(1)}`;
  return text + "0".repeat(decimals - possible);
}

export const numberPrimitives: Primitives = {
  ...arithmetic("add", (left, right) => left + right),
  ...arithmetic("subt", (left, right) => left - right),
  ...arithmetic("mul", (left, right) => left * right),
  ...arithmetic("mod", (left, right) => left % right),
  ...arithmetic(
    "div",
    (left, right) => left / right,
    (left, right) => (left - (left % right)) / right,
  ),
  "is-int/0/0": (_session, subject) => (integer(subject) === undefined ? FAILURE : subject),
  "is-real/0/0": (_session, subject) => (real(subject) === undefined ? FAILURE : subject),
  "inc/0/0": (_session, subject) => addTo(subject, 1),
  "dec/0/0": (_session, subject) => addTo(subject, -1),
  "gt/0/0": (_session, subject) => (isGreater(subject) ? subject : FAILURE),
  "geq/0/0": (_session, subject) => (isAtLeast(subject) ? subject : FAILURE),
  "abs/0/0": (_session, subject) => {
    const value = number(subject);
    if (value === undefined) return FAILURE;
    return integer(subject) === undefined ? new Real(Math.abs(value)) : Math.abs(value);
  },
  "gcd/0/0": onIntegers(greatestCommonDivisor),
  "log2/0/0": native([count], (value) => {
    const exponent = Math.round(Math.log2(value));
    return value > 0 && 2 ** exponent === value && exponent;
  }),
  "andi/0/0": bitwise((left, right) => left & right),
  "iori/0/0": bitwise((left, right) => left | right),
  "xori/0/0": bitwise((left, right) => left ^ right),
  "shli/0/0": shift((value, factor) => value * factor),
  "shri/0/0": shift((value, factor) => Math.floor(value / factor)),
  "int-to-string/0/0": native([integer], (value) => String(value)),
  "string-to-int/0/0": parser(/^\s*[-+]?\d+\s*$/, 10),
  "dec-string-to-int/0/0": parser(/^-?\d+$/, 10),
  "hex-string-to-int/0/0": parser(/^-?[\da-f]+$/i, 16),
  "oct-string-to-int/0/0": parser(/^-?[0-7]+$/, 8),
  "bin-string-to-int/0/0": parser(/^-?[01]+$/, 2),
  "int/0/0": native([number], (value) => exact(Math.trunc(value), new Real(value))),
  "real/0/0": native([number], (value) => new Real(value)),
  "sqrt/0/0": onReal(Math.sqrt),
  "sin/0/0": onReal(Math.sin),
  "cos/0/0": onReal(Math.cos),
  "atan2/0/0": native([both(real, real)], ([y, x]) => new Real(Math.atan2(y, x))),
  "real-to-string/0/0": native([real], (value) => value.toPrecision(17)),
  "real-to-string/0/1": native([real, count], withDecimals),
  "string-to-real/0/0": native(
    [string],
    (text) => /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) && new Real(Number(text)),
  ),
};
