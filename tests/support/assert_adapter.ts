/**
 * An adapter, not Deno's standard library: the few functions of `@std/assert` that the tests use, with the same names
 * and signatures, over `node:assert`. It lets the tests run where JSR cannot be reached. `deno task test:jsr` runs
 * them against the real package.
 */
import node from "node:assert/strict";

type ErrorClass = abstract new (...args: never[]) => Error;

export function assert(expr: unknown, msg = ""): asserts expr {
  node.ok(expr, msg || "Expected a true value.");
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  try {
    node.deepEqual(actual, expected);
  } catch (error) {
    if (msg) (error as Error).message += `\n${msg}`;
    throw error;
  }
}

export function assertAlmostEquals(actual: number, expected: number, tolerance?: number, msg = ""): void {
  const allowed = tolerance ?? Math.abs(expected) * 1e-7;
  assert(
    Math.abs(actual - expected) <= allowed,
    `Expected ${actual} within ${allowed} of ${expected}. ${msg}`,
  );
}

export function assertStringIncludes(actual: string, expected: string, msg = ""): void {
  assert(actual.includes(expected), `Expected "${actual.slice(0, 2000)}" to contain "${expected}". ${msg}`);
}

export function assertMatch(actual: string, expected: RegExp, msg = ""): void {
  assert(expected.test(actual), `Expected "${actual.slice(0, 2000)}" to match ${expected}. ${msg}`);
}

function checked(error: unknown, Class: ErrorClass, includes: string): Error {
  assert(error instanceof Class, `Expected a ${Class.name}, but got ${(error as Error)?.stack ?? error}`);
  assertStringIncludes(error.message, includes);
  return error;
}

export function assertThrows(fn: () => unknown, Class: ErrorClass, msgIncludes = ""): Error {
  try {
    fn();
  } catch (error) {
    return checked(error, Class, msgIncludes);
  }
  node.fail(`Expected a ${Class.name} saying "${msgIncludes}".`);
}

export async function assertRejects(
  fn: () => PromiseLike<unknown>,
  Class: ErrorClass,
  msgIncludes = "",
): Promise<Error> {
  const promise = fn();
  try {
    await promise;
  } catch (error) {
    return checked(error, Class, msgIncludes);
  }
  node.fail(`Expected a ${Class.name} saying "${msgIncludes}".`);
}
