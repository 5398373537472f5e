/** What a methods paragraph asserts about the data and the computation, and the paragraph itself. */
import { sum } from "../common/compare.ts";
import { say } from "../common/findings.ts";
import { detailsOf, type Note } from "../common/notes.ts";
import { VERSION } from "../common/version.ts";
import { gapOf } from "../curve/amounts.ts";
import { type Curve, solvedLevels } from "../curve/curve.ts";
import { occupiedArea } from "../curve/slopes.ts";
import type { Landscape } from "../landscape/landscape.ts";
import type { Choice } from "../selection/choice.ts";
import { HIGHS_VERSION } from "../solver/highs.ts";
import type { Design } from "./design/design.ts";
import { METHODS, type MethodsFinding } from "./methods_words.ts";
import { AGREEMENT } from "./stability/agreement.ts";
import type { Stability } from "./stability/assess.ts";

/** The kinds of note that say what the data are, or what was left out, and give no advice. They are quoted, in this order. */
const QUOTED: readonly string[] = [
  "reconstruction",
  "source",
  "rows used",
  "records narrowed",
  "recorded cells",
  "units",
  "by area",
  "rows kept",
  "features left out",
  "no cell",
  "no cost",
  "missing amounts",
  "locks",
  "runs combined",
  "targets replaced",
  "rules",
  "not applied",
];

/** The kinds of note that the paragraph says in its own way. */
const SAID_ANYWAY = new Set(["greedy rule", "gap not reached", "partial"]);

/** The recorded options that it says in its own way, or that bear on no number. */
const OPTIONS_SAID = new Set([
  "title",
  "targets",
  "method",
  "resolution",
  "leaveOut",
  "share",
  "rare",
  "atLeast",
  "atMost",
  "flatSlope",
  "totalArea",
]);

function sourceFindings({ provenance, origin, title }: Curve): MethodsFinding[] {
  const files = provenance?.inputs.map(({ name }) => name) ?? [];
  const findings: MethodsFinding[] = [{ kind: "data", title, files }];
  if (origin) findings.push({ kind: "not observations", origin });
  return findings;
}

function noteFindings(notes: readonly Note[]): MethodsFinding[] {
  const others = notes.filter(({ kind }) => !QUOTED.includes(kind) && !SAID_ANYWAY.has(kind));
  const labels = [...new Set(others.flatMap(({ label }) => label ?? []))];
  const quoted = [
    ...QUOTED.flatMap((quotedKind) => notes.filter(({ kind }) => kind === quotedKind)),
    ...others.filter(({ label, severity }) => !label && severity === "warning"),
  ];
  const findings = quoted.map(({ text }): MethodsFinding => ({ kind: "note", text }));
  return labels.length === 0 ? findings : [...findings, { kind: "other notes", labels }];
}

function landscapeFindings(landscape: Landscape | null): MethodsFinding[] {
  if (!landscape) return [];
  const { unitCount, featureCount, costs, locks, geometry } = landscape;
  const lockedIn = locks.filter((lock) => lock === "in").length;
  const lockedOut = locks.filter((lock) => lock === "out").length;
  const resolution = geometry?.resolution ?? null;
  const findings: MethodsFinding[] = [{
    kind: "units",
    unitCount,
    featureCount,
    resolution,
    total: sum(costs),
  }];
  if (lockedIn + lockedOut > 0) findings.push({ kind: "locks", lockedIn, lockedOut });
  return findings;
}

function solvingFindings(curve: Curve): MethodsFinding[] {
  const { landscape, provenance } = curve;
  const points = solvedLevels(curve);
  const targets = points.map(({ target }) => target);
  const shapes = points.flatMap(({ compact }) => compact ?? []);
  if (shapes.length > 0) {
    const widest = Math.max(...shapes.map(({ score, scoreBound }) => score && 1 - scoreBound / score));
    return [{ kind: "compact levels", targets, penalty: shapes.at(-1)!.boundaryPenalty, widest }];
  }
  const method = provenance?.options.method;
  const built = method === "rarity" ? "greedy levels" : "solved levels";
  const levels: MethodsFinding = { kind: landscape || method ? built : "given levels", targets };
  if (points.some(({ lowerBound }) => lowerBound === null)) return [levels, { kind: "no bounds" }];
  const open = points.filter((point) => gapOf(point) > 0);
  if (open.length === 0) return [levels, { kind: "all optimal" }];
  const widest = Math.max(...open.map((point) => gapOf(point) / point.area));
  return [levels, { kind: "gaps", open: open.length, levels: points.length, widest }];
}

function modelFindings(
  { curve, breakEvenTotal: total, flatSlope, knee, obstacle }: Choice,
): MethodsFinding[] {
  if (obstacle === "nothing to choose") return [{ kind: "verdict" }];
  const findings: MethodsFinding[] = [{ kind: "model", flatSlope }];
  if (total !== null) {
    findings.push({ kind: "break-even defined", total, occupied: total === occupiedArea(curve) });
  }
  findings.push({ kind: "singled out defined" }, { kind: "verdict" });
  if (knee && knee.lead > 0) findings.push({ kind: "knee", ...knee });
  return findings;
}

function stabilityFindings(stability: Stability | undefined): MethodsFinding[] {
  if (!stability) return [];
  const conclusion: MethodsFinding = { kind: "stability", verdict: stability.verdict };
  if (stability.trials.length === 0) return [conclusion];
  const trials = stability.trials.map(({ kind, label }) => ({ kind, label }));
  return [{ kind: "trials", trials, agreement: AGREEMENT }, conclusion];
}

function designFindings(design: Design | undefined): MethodsFinding[] {
  if (!design) return [];
  const { target, extraCost, verdict, curve } = design;
  return [{
    kind: "design",
    target,
    extraCost,
    outerEdges: Number(curve.provenance!.options.outerEdges),
    verdict,
  }];
}

function settingFindings({ provenance }: Curve): MethodsFinding[] {
  const given = Object.entries(provenance?.options ?? {})
    .filter(([name, value]) => value !== null && !OPTIONS_SAID.has(name));
  return given.length === 0 ? [] : [{ kind: "settings", settings: Object.fromEntries(given) }];
}

function versionFindings({ provenance }: Curve): MethodsFinding[] {
  const findings: MethodsFinding[] = [{ kind: "versions", targetArea: VERSION, highs: HIGHS_VERSION }];
  const { targetArea = VERSION, highs } = provenance?.versions ?? {};
  if (highs && (targetArea !== VERSION || highs !== HIGHS_VERSION)) {
    findings.push({ kind: "built with", targetArea, highs });
  }
  return findings;
}

/** The findings of the paragraph, in order. */
export function methodsFindings(choice: Choice, stability?: Stability, design?: Design): MethodsFinding[] {
  const { curve } = choice;
  return [
    ...sourceFindings(curve),
    ...noteFindings(detailsOf(curve.notes)),
    ...landscapeFindings(curve.landscape),
    ...solvingFindings(curve),
    ...modelFindings(choice),
    ...stabilityFindings(stability),
    ...designFindings(design),
    ...settingFindings(curve),
    ...versionFindings(curve),
    { kind: "citation" },
  ];
}

/** The paragraph. */
export function methodsOf(choice: Choice, stability?: Stability, design?: Design): string {
  return methodsFindings(choice, stability, design).map((finding) => say(METHODS, finding, choice)).join(" ");
}
