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
// deno-lint-ignore verbatim-module-syntax -- Deno must see this import, and then drop it as unused.
import defer * as _packages from "./lib/api/boundary/packages.ts";
import { compileSolverAhead } from "./lib/solver/highs.ts";

compileSolverAhead();

export * from "./lib/api/designing.ts";
export * from "./lib/api/examples.ts";
export * from "./lib/api/figures.ts";
export * from "./lib/api/importance.ts";
export * from "./lib/api/methods.ts";
export * from "./lib/api/model.ts";
export * from "./lib/api/network.ts";
export * from "./lib/api/notebook.ts";
export * from "./lib/api/planning.ts";
export * from "./lib/api/preparing.ts";
export * from "./lib/api/reading.ts";
export * from "./lib/api/results.ts";
export * from "./lib/api/saving.ts";
export * from "./lib/api/solving.ts";
export * from "./lib/api/studies.ts";
export { LIMITS } from "./lib/common/limits.ts";
export { VERSION } from "./lib/common/version.ts";

export type { Affordable } from "./lib/analysis/budgets/affordable.ts";
export type { Purchase } from "./lib/analysis/budgets/affordable_words.ts";
export type { BudgetRow, Budgets } from "./lib/analysis/budgets/compare_budgets.ts";
export type { Comparison, ResolutionResult } from "./lib/analysis/target/compare_resolutions.ts";
export type { FeatureCoverage } from "./lib/analysis/features/coverage.ts";
export type { SlopeShare } from "./lib/analysis/features/slope_shares.ts";
export type { Alternative, Design, Designed, TriedNetwork } from "./lib/analysis/design/design.ts";
export type { Ungridded } from "./lib/analysis/inputs/gridding.ts";
export type { MethodsOptions } from "./lib/analysis/methods/paragraph.ts";
export type { Setting } from "./lib/analysis/methods/settings.ts";
export type {
  BudgetOptions,
  BudgetsOptions,
  CompareOptions,
  DesignOptions,
  FindOptions,
  RankOptions,
  StabilityOptions,
} from "./lib/analysis/inputs/options.ts";
export type { TargetCount, Trial, TrialReading } from "./lib/analysis/stability/agreement.ts";
export type { Stability } from "./lib/analysis/stability/assess.ts";
export type { TrialKind } from "./lib/analysis/stability/variations.ts";
export type { Compared, Overlap, StudiesOptions, StudyRow } from "./lib/analysis/studies/compare_studies.ts";
export type { Difference, Pair, Study } from "./lib/analysis/studies/differences.ts";
export type { StudyComparison } from "./lib/analysis/studies/study_comparison.ts";
export type { Note, Noted } from "./lib/common/notes.ts";
export type { InputFile, LabelOptions, Origin, RecordedOptions } from "./lib/common/provenance.ts";
export type { Compactness, Curve, CurveInput, Point, Provenance } from "./lib/curve/curve.ts";
export type { CurveDifference } from "./lib/curve/difference.ts";
export type { Knee } from "./lib/curve/knee.ts";
export type { UnitRank } from "./lib/curve/ranks.ts";
export type { LinearFit, Shape } from "./lib/curve/shape.ts";
export type { Slope, SlopeOptions } from "./lib/curve/slopes.ts";
export type { Figure, SaveOptions } from "./lib/display/figure.ts";
export type { Attributes, CaptionedPlot, Plot } from "./lib/display/figures/plot.ts";
export type { Source } from "./lib/formats/files/source.ts";
export type { LayerOptions, LayerSource } from "./lib/formats/layer/options.ts";
export type { ProjectOptions } from "./lib/formats/marxan/project.ts";
export type { Column } from "./lib/formats/table/columns.ts";
export type { TableOptions } from "./lib/formats/table/table.ts";
export type { Crs } from "./lib/geo/crs/transform.ts";
export type { GridFrame, MultiPolygon, Ring } from "./lib/geo/shapes.ts";
export type { BoundaryFile, BoundaryTable } from "./lib/landscape/boundary_file.ts";
export type { Geometry, UnitGrid } from "./lib/landscape/geometry.ts";
export type { Holdings, Landscape } from "./lib/landscape/landscape.ts";
export type { LeftOut, NameUse, Occurrences } from "./lib/landscape/occurrences.ts";
export type { Ranges } from "./lib/landscape/ranges.ts";
export type { ProjectTarget, Rarity, TargetRule, TargetRules } from "./lib/landscape/rules.ts";
export type { BuildOptions, CompactOptions, Progress, SweepOptions } from "./lib/network/options.ts";
export type { LeaveOutOptions } from "./lib/prepare/features/options.ts";
export type { ReadMarxanOptions } from "./lib/prepare/marxan/options.ts";
export type { GridRangesOptions, ReadRangesOptions } from "./lib/prepare/ranges/options.ts";
export type { RasterSource, ReadRastersOptions } from "./lib/prepare/rasters/options.ts";
export type { GridOptions } from "./lib/prepare/records/grid.ts";
export type { ReadOccurrencesOptions, RecordOptions } from "./lib/prepare/records/options.ts";
export type { FixedTargets, TargetOptions } from "./lib/prepare/targets/options.ts";
export type { LandscapeInput } from "./lib/prepare/units/from_arrays.ts";
export type {
  CreateUnitsOptions,
  ReadPlanningUnitsOptions,
  Rows,
  SitesSource,
} from "./lib/prepare/units/options.ts";
export type { LockOptions } from "./lib/prepare/locks/options.ts";
export type { CostOptions, Costs } from "./lib/prepare/costs/options.ts";
export type { AddFeaturesOptions } from "./lib/prepare/features/options.ts";
export type { Amounts, LayerDescription, Layers, MeaningOptions } from "./lib/prepare/layers.ts";
export type { ReadCurveOptions } from "./lib/saved/options.ts";
export type { Choice, Explanation, Recommendation } from "./lib/selection/choice.ts";
export type { Decision } from "./lib/selection/decision.ts";
export type { Program } from "./lib/selection/formulate.ts";
export type { Obstacle } from "./lib/selection/obstacles.ts";
export type { Constraint, ModelOptions } from "./lib/selection/program.ts";
export type { Reading } from "./lib/selection/reading.ts";
export type { Suggestion } from "./lib/selection/suggestion.ts";
