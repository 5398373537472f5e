/** How the integer program shows itself. */
import { countOf } from "../../common/words.ts";
import type { Program } from "../../selection/formulate.ts";
import { labelled } from "../labels.ts";
import { printable, type Report } from "../report.ts";

function summary({ slopes, constraints }: Program): string {
  return `${countOf(slopes.length, "level")} give ${countOf(3 * slopes.length, "variable")} and ` +
    `${
      countOf(constraints.length, "constraint")
    }. The first and last levels cannot be chosen. M is set row by row, ` +
    "at twice the size of the slopes in the row. The field lp holds every coefficient, as LP text.";
}

/** The equations in plain text. */
export function programReport(program: Program): Report {
  return {
    heading: `Integer program: ${labelled(program.curve)}`,
    lines: [
      "(1) minimize Σ w_k",
      `(2) w_k ≥ b_k x_k − ${program.flatSlope}`,
      "(3) Σ x_k = 1",
      "(4) b_k x_k ≤ ū_k + M y_k",
      "(5) −b_k x_k ≤ M y_k − l̄_k",
      "(6) x_k ≤ M (1 − y_k)",
      "(7) x_k ∈ {0, 1}   (8) y_k ∈ {0, 1}   (9) w_k ≥ 0",
    ],
    notes: [summary(program)],
  };
}

/** The equations as mathematics, in Markdown. */
export function programMarkdown(program: Program): string {
  const { slopes, flatSlope } = program;
  const sum = String.raw`\sum_{k=1}^{${slopes.length}}`;
  const flat = String(Math.abs(flatSlope)).replace(/e\+?(.+)/, "\\cdot 10^{$1}");
  const equations = [
    String.raw`\text{minimize}\quad & ${sum} w_k`,
    String.raw`\text{subject to}\quad & w_k \ge b_k x_k ${flatSlope < 0 ? "+" : "-"} ${flat}`,
    String.raw`& ${sum} x_k = 1`,
    String.raw`& b_k x_k \le \bar{u}_k + M y_k`,
    String.raw`& -b_k x_k \le M y_k - \bar{l}_k`,
    String.raw`& x_k \le M (1 - y_k)`,
    String.raw`& x_k \in \lbrace 0, 1 \rbrace`,
    String.raw`& y_k \in \lbrace 0, 1 \rbrace`,
    String.raw`& w_k \ge 0`,
  ].map((equation, at) => `${equation} && (${at + 1})`);
  const title = printable(labelled(program.curve)).replace(
    /[!-/:-@[-`{-~]/g,
    (mark) => `&#${mark.charCodeAt(0)};`,
  );
  return `**Integer program: ${title}**\n\n$$\n\\begin{aligned}\n${
    equations.join(" \\\\\n")
  }\n\\end{aligned}\n$$\n\n${summary(program)}`;
}
