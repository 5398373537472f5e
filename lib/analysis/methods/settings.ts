/** The table that follows a methods paragraph: all that is needed to repeat the run. */
import { notesOf } from "../../common/notes.ts";
import { VERSION } from "../../common/version.ts";
import { capitalised, formatNumber } from "../../common/words.ts";
import type { Curve } from "../../curve/curve.ts";
import { describeCrs } from "../../geo/crs/transform.ts";
import type { Landscape } from "../../landscape/landscape.ts";
import type { Choice } from "../../selection/choice.ts";
import { HIGHS_VERSION } from "../../solver/highs.ts";
import type { MethodsOptions } from "./paragraph.ts";

/** One row of the table. */
export interface Setting {
  /** The stage of the analysis. */
  readonly stage: "data" | "targets" | "curve" | "model" | "stability" | "resolutions" | "design" | "note";
  /** An option's own name, or else what the row is about. */
  readonly name: string;
  /** An option's value as it is written in a script, or else a fact in words. */
  readonly value: string;
}

/** The recorded options that are those of the solver. */
const OF_THE_CURVE = ["targets", "method", "gap", "timeLimit", "rounds", "boundaryPenalty", "outerEdges"];

/** The recorded options that bear on no number, or that are taken from the rules and the choice as they now stand. */
const NOT_AS_RECORDED = ["title", "rare", "atLeast", "atMost", "fixed", "flatSlope", "totalArea"];

/** The kinds of note that say what the data are, or what was left out. Warnings are listed too. */
const FACTS: readonly string[] = [
  "source",
  "rows used",
  "records narrowed",
  "units",
  "by area",
  "rows kept",
  "features left out",
  "no cell",
  "no cost",
  "missing amounts",
  "locks",
  "runs combined",
  "rules",
  "not applied",
];

/** Options that are written in braces were recorded as JSON already. */
function written(value: unknown): string {
  return typeof value === "string" && /^\{.*\}$/.test(value) ? value : JSON.stringify(value);
}

function optionRows(stage: Setting["stage"], options: object): Setting[] {
  return Object.entries(options).filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]) => ({ stage, name, value: written(value) }));
}

function gridRows({ geometry }: Landscape): Setting[] {
  const rows: Setting[] = [];
  if (geometry?.crs) {
    rows.push({ stage: "data", name: "coordinate system", value: describeCrs(geometry.crs) });
  }
  if (geometry?.grid) {
    const sides = [geometry.grid.cellWidth, geometry.grid.cellHeight].map(formatNumber);
    const unit = geometry.degrees ? "degrees" : "in the unit of the coordinates";
    rows.push({ stage: "data", name: "cell size", value: `${sides.join(" by ")}, ${unit}` });
  }
  return rows;
}

function ruleRows({ rules, features, options }: Landscape): Setting[] {
  const { fixed, ...others } = rules ?? {};
  const named = fixed?.flatMap((percent, feature) => percent === null ? [] : [[features[feature], percent]]);
  const isProject = String(options.fixed) === "project";
  return optionRows("targets", {
    ...others,
    fixed: isProject ? "project" : named && Object.fromEntries(named),
  });
}

function curveRows({ provenance, landscape, points }: Curve): Setting[] {
  const { inputs = [], options = {}, versions } = provenance ?? {};
  const files = inputs.map(({ name, sha256 }): Setting => (
    { stage: "data", name: "file", value: `${name} (SHA-256 ${sha256})` }
  ));
  const recorded = Object.entries(options).filter(([name]) => !NOT_AS_RECORDED.includes(name));
  const { ofCurve = [], ofData = [] } = Object.groupBy(
    recorded,
    ([name]) => OF_THE_CURVE.includes(name) ? "ofCurve" : "ofData",
  );
  const rows = [
    ...files,
    ...optionRows("data", Object.fromEntries(ofData)),
    ...landscape ? [...gridRows(landscape), ...ruleRows(landscape)] : [],
    ...optionRows("curve", { targets: points.map(({ target }) => target), ...Object.fromEntries(ofCurve) }),
  ];
  if (!versions?.highs || (versions.targetArea === VERSION && versions.highs === HIGHS_VERSION)) return rows;
  const value = `target-area ${versions.targetArea} and HiGHS ${versions.highs}`;
  return [...rows, { stage: "curve", name: "built with", value }];
}

function noteRows(curve: Curve): Setting[] {
  return notesOf(curve).filter(({ kind, severity }) => severity === "warning" || FACTS.includes(kind))
    .map(({ severity, kind, text }) => (
      { stage: "note", name: severity === "warning" ? "warning" : kind, value: capitalised(text) }
    ));
}

/** The rows, in the order of the analysis. */
export function settingsTable(choice: Choice, { stability, comparison, design }: MethodsOptions): Setting[] {
  const { curve, flatSlope, settings } = choice;
  const { extraCost, boundaryPenalty, outerEdges, gap, timeLimit } = design?.curve.provenance?.options ?? {};
  const aim = extraCost === null ? { boundaryPenalty } : { extraCost };
  const alternatives = design?.alternativesSought === 1 ? null : design?.alternativesSought;
  return [
    ...curveRows(curve),
    ...optionRows("model", { flatSlope, totalArea: settings.totalArea }),
    ...optionRows("stability", stability?.options ?? {}),
    ...optionRows("resolutions", { resolutions: comparison?.map(({ resolution }) => resolution) }),
    ...optionRows("design", { target: design?.target, ...aim, alternatives, outerEdges, gap, timeLimit }),
    ...noteRows(curve),
  ];
}
