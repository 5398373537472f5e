/**
 * Tells a conservation planner which representation target to use, and why, by the model of Justus, Fuller and
 * Sarkar (2008). Targets are percentages. Results show themselves in a notebook and in `console.log`.
 *
 * ```ts
 * import * as ta from "./mod.ts";
 *
 * const choice = await ta.selectTarget(await ta.loadQueensland());
 * console.log(choice.verdict);
 * ```
 *
 * @module
 */
export {
  compareWithPublished,
  loadQueensland,
  loadWetTropics,
  type PublishedFigure,
} from "./lib/api/examples.ts";
export { compareCurves, computeSlopes, createCurve, formulate, selectTarget } from "./lib/api/model.ts";
export { plotNetwork } from "./lib/api/mapping.ts";
export { plotCurve, plotResolutions, plotSlopes } from "./lib/api/plotting.ts";
export { readCurve, readMarxan, readOccurrences } from "./lib/api/reading.ts";
export * from "./lib/api/records.ts";
export * from "./lib/api/rasters.ts";
export * from "./lib/api/polygons.ts";
export * from "./lib/api/landscapes.ts";
export { assessStability, findAffordableTarget, plotStability } from "./lib/api/planning.ts";
export { describeMethods, type Methods, type MethodsOptions } from "./lib/api/methods.ts";
export { recoverCurve } from "./lib/api/running.ts";
export { saveCurve, saveNetwork } from "./lib/api/saving.ts";
export { buildCurve, compareResolutions, computeCoverage, findTarget } from "./lib/api/solving.ts";
export { saveTable } from "./lib/api/tables.ts";
export { LIMITS } from "./lib/common/limits.ts";
export { VERSION } from "./lib/common/version.ts";

export type { Comparison, ResolutionResult } from "./lib/analysis/compare_resolutions.ts";
export type { FeatureCoverage } from "./lib/analysis/coverage.ts";
export type { Affordable, Purchase } from "./lib/analysis/affordable.ts";
export type { Ungridded } from "./lib/analysis/gridding.ts";
export type { BudgetOptions, CompareOptions, FindOptions, StabilityOptions } from "./lib/analysis/options.ts";
export type { Trial, TrialReading } from "./lib/analysis/stability/agreement.ts";
export type { Stability } from "./lib/analysis/stability/assess.ts";
export type { TrialKind } from "./lib/analysis/stability/variations.ts";
export type { Curve, CurveInput, Point, Provenance } from "./lib/curve/curve.ts";
export type { CurveDifference } from "./lib/curve/difference.ts";
export type { Knee } from "./lib/curve/knee.ts";
export type { LinearFit, Shape } from "./lib/curve/shape.ts";
export type { Slope, SlopeOptions } from "./lib/curve/slopes.ts";
export type { Figure } from "./lib/display/figure.ts";
export type { Attributes, Plot } from "./lib/display/figures/plot.ts";
export type { Column } from "./lib/formats/table/columns.ts";
export type {
  ReadCurveOptions,
  ReadMarxanOptions,
  ReadOccurrencesOptions,
} from "./lib/prepare/records/options.ts";
export type { Source } from "./lib/formats/files/source.ts";
export type { TableOptions } from "./lib/formats/table/table.ts";
export type { LeaveOutOptions } from "./lib/prepare/features/leave_out.ts";
export type { Crs, Geometry, GridFrame, MultiPolygon, Ring, UnitGrid } from "./lib/landscape/geometry.ts";
export type { GridOptions } from "./lib/prepare/records/grid.ts";
export type { Holdings, InputFile, Landscape, Origin, RecordedOptions } from "./lib/landscape/landscape.ts";
export type { LeftOut, Occurrences } from "./lib/landscape/occurrences.ts";
export type { BuildOptions, Progress, SweepOptions } from "./lib/network/options.ts";
export type { Choice, Explanation } from "./lib/selection/choice.ts";
export type { Decision } from "./lib/selection/decision.ts";
export type { Obstacle } from "./lib/selection/obstacles.ts";
export type { Reading } from "./lib/selection/reading.ts";
export type { Program } from "./lib/selection/formulate.ts";
export type { Constraint, ModelOptions } from "./lib/selection/program.ts";
