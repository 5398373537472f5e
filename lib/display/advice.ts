/** Advice in a notebook's own terms. The module's sentences name options, and a notebook has parameters. */
import type { Report } from "./report.ts";

/** An option in braces, which may hold one more level of them, or an option that is called by its name. */
const OPTION = /\{ (\w+)(?:: ((?:[^{}]|\{[^{}]*\})+?))? \}|\b([Tt]he) option (?!\{)(\w+)/g;

/** A value after which a second option follows. */
const MORE_OPTIONS = /^(?:"[^"]*"|[^,"[{]+), \w+:/;

/** The options that a notebook takes in its parameter `rules`. It takes those of its reader in `options`. */
const OF_RULES = ["rare", "atLeast", "atMost", "fixed"];

let declared: readonly string[] = [];

/** Says which parameters the running notebook has. */
export function declareParameters(names: readonly string[]): void {
  declared = names;
}

/** Text in which each option is replaced by the parameter that sets it. */
export function inNotebookTerms(text: string, parameters: readonly string[] = declared): string {
  // The example in an error about a value is of that value, and not of an option.
  if (text.includes(" must be ")) return text;
  return text.replace(
    OPTION,
    (whole, inBraces?: string, value?: string, article?: string, byName?: string) => {
      const name = inBraces ?? byName!;
      const holder = OF_RULES.includes(name) ? "rules" : "options";
      const isOwn = parameters.includes(name) && !MORE_OPTIONS.test(value ?? "");
      if (!isOwn && (!parameters.includes(holder) || name === "file")) return whole;
      if (value !== undefined) {
        return `the parameter ${isOwn ? `${name} = ${value}` : `${holder} = ${whole}`}`;
      }
      return `${article ?? "the"} parameter ${isOwn ? name : `${holder}.${name}`}`;
    },
  );
}

/** The same for the sentences of a report. */
export function withNotebookAdvice(report: Report): Report {
  const { lines, notes } = report;
  return {
    ...report,
    lines: lines?.map((line) => inNotebookTerms(line)),
    notes: notes?.map((note) =>
      typeof note === "string" ? inNotebookTerms(note) : { ...note, text: inNotebookTerms(note.text) }
    ),
  };
}
