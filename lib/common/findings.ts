/**
 * A sentence that asserts something is built from a finding: its kind, and the facts that it states. Code that
 * computes makes findings, and a table with one entry for each kind words them. So a test can check the facts of
 * every kind.
 */

/** How to word each kind of finding. The context supplies names and precision, and never a fact. */
export type Sentences<Context> = Readonly<Record<string, (facts: never, context: Context) => string>>;

type FactsOf<Wording> = Wording extends (facts: infer Facts, context: never) => string ? Facts : never;

/** The findings that a table of sentences can word. */
export type FindingOf<Table> = {
  [Kind in keyof Table]: { readonly kind: Kind } & Readonly<FactsOf<Table[Kind]>>;
}[keyof Table];

/** The words for a finding. */
export function say<Context, Table extends Sentences<Context>>(
  table: Table,
  finding: FindingOf<Table>,
  context: Context,
): string {
  return table[finding.kind]!(finding as never, context);
}

/** The words for several findings, as one paragraph. */
export function sayAll<Context, Table extends Sentences<Context>>(
  table: Table,
  findings: readonly FindingOf<Table>[],
  context: Context,
): string {
  return findings.map((finding) => say(table, finding, context)).join(" ");
}
