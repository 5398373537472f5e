/** Tests of the values in parsed JSON. */

/** Whether a value is of the kind that is wanted. */
export type Test = (value: unknown) => boolean;

/** A test for each field of an object. */
export type Tests = Readonly<Record<string, Test>>;

export const text: Test = (value) => typeof value === "string";
export const flag: Test = (value) => typeof value === "boolean";
export const number: Test = (value) => Number.isFinite(value);
export const amount: Test = (value) => number(value) && (value as number) >= 0;
export const positive: Test = (value) => amount(value) && value !== 0;
export const record: Test = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

export const among = (...values: unknown[]): Test => (value) => values.includes(value);
export const orNull = (test: Test): Test => (value) => value === null || test(value);
export const optional = (test: Test): Test => (value) => value === undefined || test(value);

/** A whole number from 0 to under `limit`. */
export function index(limit: number): Test {
  return (value) => Number.isInteger(value) && amount(value) && (value as number) < limit;
}

/** A list whose items all pass, of a given length if there is one. */
export function list(test: Test, length?: number): Test {
  return (value) => Array.isArray(value) && value.length === (length ?? value.length) && value.every(test);
}

/** As {@link list}, with no item twice. */
export function distinct(test: Test, length: number): Test {
  return (value) => list(test, length)(value) && new Set(value as unknown[]).size === length;
}

/** The first field that fails its test. Tests run in order, so one may rely on those before it. */
export function wrongField(value: object, tests: Tests): string | undefined {
  return Object.keys(tests).find((name) => !tests[name]!((value as Record<string, unknown>)[name]));
}

/** An object whose fields all pass. */
export function shaped(tests: Tests): Test {
  return (value) => record(value) && wrongField(value as object, tests) === undefined;
}
