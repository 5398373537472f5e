/** Names each part of a Marxan project that bears on the problem and is not applied. */
import { basename } from "node:path";
import { info, type Note, warning } from "../../common/notes.ts";
import { countOf, listOf, listQuoted } from "../../common/words.ts";
import { type Columns, leadingNumber } from "../../formats/marxan/tables.ts";
import { keyOf } from "../../formats/table/columns.ts";
import type { Amounts } from "./amounts.ts";

/** The tables whose columns go by name. */
interface Tables {
  readonly units: Columns;
  readonly features: Columns;
  readonly blocks: Columns | null;
}

type Settings = ReadonlyMap<string, string>;

/** Settings of the parameter file: the key, its meaning, and the value at which it does nothing. */
const NUMBERS: readonly (readonly [string, string, number])[] = [
  ["BLM", "the boundary length modifier", 0],
  ["CM", "the connectivity modifier", 0],
  ["ASYMMETRICCONNECTIVITY", "asymmetric connectivity", 0],
  ["CONNECTIVITYIN", "connectivity within the network", 0],
  ["PROBABILITYWEIGHTING", "the probability weighting", 0],
  ["COSTTHRESH", "the cost threshold", 0],
  ["MISSLEVEL", "the share of a target that counts as met", 1],
];

const FILES: Readonly<Record<string, string>> = {
  CONNECTIONNAME: "the connectivity file",
  CONNECTIONFILESNAME: "the list of connectivity files",
  PENALTYNAME: "the penalties",
};

/** The keys that name the tables that are read, a second copy of the amounts, or output. */
const NEEDS_NO_NOTE =
  /^(PU|SPEC|FEAT|PUVSPR|PUVFEAT|BLOCKDEF|BOUND|MATRIXSPORDER|SCEN|BESTFIELD|RBINARYPATH|FILE)?NAME$/;
const OF_ZONES = /^(ZONE\w+|COSTS|PULOCK|PUZONE)NAME$/;

/** Columns of the table of features, and their meaning where they are above 0. */
const FEATURE_COLUMNS: readonly (readonly [readonly string[], string])[] = [
  [["targetocc"], "the occurrence targets"],
  [["target2"], "the clump targets"],
  [["sepnum", "sepdistance"], "the separation targets"],
  [["ptarget1d", "ptarget2d"], "the probability targets"],
  [["spf"], "the penalty factors"],
];

/** Says that the project's targets are replaced, and which of its settings and columns play no part. */
export function unapplied(settings: Settings, { units, features, blocks }: Tables, amounts: Amounts): Note[] {
  const inSettings = settingsIgnored(settings);
  const ignored = [
    ...inSettings.values(),
    ...columnIgnored(units, ["prob"], "the probabilities of loss", "unit"),
    ...FEATURE_COLUMNS.flatMap(([roles, meaning]) => columnIgnored(features, roles, meaning, "feature")),
    ...FEATURE_COLUMNS.flatMap(([roles, meaning]) =>
      blocks ? columnIgnored(blocks, roles, meaning, "block") : []
    ),
    ...[units, features, amounts].flatMap(otherColumns),
  ];
  // Either is true of a compact network too, which uses the project's boundaries but not its weight for them.
  const label = inSettings.has("BLM") ? "the project's BLM not applied" : "some Marxan settings not applied";
  return [
    ...zoneNotes(settings),
    info(
      "targets replaced",
      "The sweep replaces the project's own targets: each level asks for the same percentage of every feature's total.",
      "the project's own targets are replaced",
    ),
    ...ignored.length > 0 ? [info("not applied", `Read but not applied: ${listOf(ignored)}.`, label)] : [],
  ];
}

/** For each feature, whether the project asks for none of it. Block definitions may set targets elsewhere. */
export function untargeted(settings: Settings, features: Columns): boolean[] {
  const targeted = aboveZero(features, ["target", "prop", "targetocc"]);
  const known = targeted.includes(true) && !settings.has("BLOCKDEFNAME");
  return targeted.map((has) => known && !has);
}

function settingsIgnored(settings: Settings): Map<string, string> {
  const ignored = new Map<string, string>();
  for (const [key, meaning, neutral] of NUMBERS) {
    const value = leadingNumber(settings.get(key) ?? "");
    if (value !== neutral && !Number.isNaN(value)) ignored.set(key, `${meaning} (${key} ${value})`);
  }
  for (const key of settings.keys()) {
    if (!key.endsWith("NAME") || NEEDS_NO_NOTE.test(key) || OF_ZONES.test(key)) continue;
    const standsForBoundaries = key === "CONNECTIONNAME" && !settings.has("BOUNDNAME");
    if (standsForBoundaries) continue;
    ignored.set(key, `${FILES[key] ?? "another file"} (${key})`);
  }
  return ignored;
}

function aboveZero({ lines, texts }: Columns, roles: readonly string[]): boolean[] {
  return lines.map((_, row) => roles.some((role) => leadingNumber(texts[role]?.[row] ?? "") > 0));
}

function columnIgnored(table: Columns, roles: readonly string[], meaning: string, noun: string): string[] {
  const count = aboveZero(table, roles).filter(Boolean).length;
  const present = roles.filter((role) => table.texts[role]);
  return count === 0 ? [] : [`${meaning} (${present.join(", ")}) of ${countOf(count, noun)}`];
}

function otherColumns({ name, unknown }: Pick<Columns, "name" | "unknown">): string[] {
  const others = unknown.filter((header) => keyOf(header) !== "prob");
  const noun = others.length === 1 ? "column" : "columns";
  return [
    ...others.length < unknown.length ? [`the probabilities (prob) in ${basename(name)}`] : [],
    ...others.length > 0 ? [`the ${noun} ${listQuoted(others)} of ${basename(name)}`] : [],
  ];
}

function zoneNotes(settings: Settings): Note[] {
  const keys = [...settings.keys()].filter((key) => OF_ZONES.test(key));
  if (keys.length === 0) return [];
  const text =
    "This is a project for Marxan with Zones. Its zones, and the costs, locks and targets that go with " +
    `them, were not read (${keys.join(", ")}). Only the columns cost and status of the units count here.`;
  return [warning("zones", text, "zones, and their costs and locks, not read")];
}
