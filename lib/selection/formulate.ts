/** The program as a result that can be shown and exported. */
import type { Curve } from "../curve/curve.ts";
import { type Slope, slopesOf } from "../curve/slopes.ts";
import { type Constraint, DEFAULT_FLAT_SLOPE, integerProgram, type ModelOptions } from "./program.ts";

/** The integer program (1)–(9) for one curve. */
export interface Program {
  /** The curve that it was written for. */
  readonly curve: Curve;
  /** The slopes and means that are its coefficients. */
  readonly slopes: readonly Slope[];
  /** The constant in (2). */
  readonly flatSlope: number;
  /** The constraints (2) to (6). */
  readonly constraints: readonly Constraint[];
  /** The whole program in CPLEX LP format, which HiGHS, CBC, GLPK and Gurobi read. */
  readonly lp: string;
}

/** Writes the program out, with w in the unit of the slopes. */
export function programOf(curve: Curve, options: ModelOptions): Program {
  const slopes = slopesOf(curve, options);
  const flatSlope = options.flatSlope ?? DEFAULT_FLAT_SLOPE;
  const program = integerProgram(slopes, ({ slope }) => ({ slope, flatSlope }));
  const { objective, constraints, binary, nonNegative } = program;
  const origin = curve.origin ? ` (${curve.origin} data)` : "";
  const comments = [
    `${curve.title}${origin}${curve.partial ? " (partial curve)" : ""}`,
    "Equations (1) to (9) of Justus, Fuller and Sarkar (2008), Appendix 1.",
    ...slopes.map(({ target }, level) => `Level ${level + 1} is the target ${target}%.`),
  ];
  const lp = [
    // Only printable ASCII, on one short line, is sure to stay a comment in every reader.
    ...comments.map((comment) => `\\ ${comment.replace(/[^ -~]/g, "?").slice(0, 200)}`),
    "Minimize",
    ` eq1: ${wrap(Object.keys(objective).map((variable) => `+ ${variable}`))}`,
    "Subject To",
    ...constraints.map(rowText),
    "Bounds",
    ...nonNegative.map((variable) => ` ${variable} >= 0`),
    "Binary",
    ` ${wrap(binary)}`,
    "End\n",
  ].join("\n");
  return { curve, slopes, flatSlope, constraints, lp };
}

function rowText({ name, terms, relation, limit }: Constraint): string {
  const parts = Object.entries(terms).map(([variable, c]) =>
    `${c < 0 ? "-" : "+"} ${Math.abs(c)} ${variable}`
  );
  return ` ${name}: ${wrap(parts)} ${relation} ${limit}`;
}

function wrap(parts: readonly string[]): string {
  const text = parts.map((part, at) => at > 0 && at % 10 === 0 ? `\n  ${part}` : part).join(" ");
  return text.replace(/^\+ /, "");
}
