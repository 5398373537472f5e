/** The map of where two studies' networks differ. It shows the units of both landscapes. */
import { type Compared, type Overlap, takenAt } from "../../analysis/studies/compare_studies.ts";
import { both } from "../../analysis/studies/differences.ts";
import { areAlike, matchUnits } from "../../analysis/studies/matching.ts";
import { STUDIES } from "../../analysis/studies/study_comparison.ts";
import { formatFixed } from "../../common/words.ts";
import { type Geometry, requireGeometry } from "../../landscape/geometry.ts";
import { unitShape } from "../../landscape/unit_shapes.ts";
import { type CaptionedPlot, COLOURS } from "../figures/plot.ts";
import { labelled } from "../labels.ts";
import { unitLabels } from "./hover.ts";
import { BaseMap, type Kind, KINDS } from "./marks.ts";

/** They stay apart in grey too. */
const SHADES = { both: "#acacac", before: COLOURS.vermilion, after: "#14467f" } as const;

/** A geometry, followed by some units of another that is alike. */
function joined(main: Geometry, other: Geometry, units: readonly number[]): Geometry {
  const x = [...main.x, ...units.map((unit) => other.x[unit]!)];
  const y = [...main.y, ...units.map((unit) => other.y[unit]!)];
  const polygons = main.polygons && [...main.polygons, ...units.map((unit) => unitShape(other, unit) ?? [])];
  return { ...main, x, y, polygons };
}

/** The map of the two networks that a comparison overlaps. */
export function differencePlot(comparison: Compared, overlap: Overlap): CaptionedPlot {
  const { studies, names, origin } = comparison;
  const landscapes = both(studies, ({ curve }) => curve.landscape!);
  const [main, other] = landscapes[1].geometry ? [1, 0] as const : [0, 1] as const;
  const geometry = requireGeometry("plotDifference", landscapes[main]);
  const { positions } = matchUnits(landscapes[main], landscapes[other])!;
  const matched = new Set(positions);
  const { geometry: otherGeometry, ids } = landscapes[other];
  const canJoin = otherGeometry !== null && areAlike(geometry, otherGeometry);
  const extra = canJoin ? [...ids.keys()].filter((unit) => !matched.has(unit)) : [];

  const count = (units: number): string => `(${formatFixed(units, 0)})`;
  const inBoth: Kind = { name: `In both ${count(overlap.both)}`, colour: SHADES.both };
  const only: readonly [Kind, Kind] = [
    { name: `Only in ${names[0]} ${count(overlap.onlyBefore)}`, colour: SHADES.before },
    { name: `Only in ${names[1]} ${count(overlap.onlyAfter)}`, colour: SHADES.after },
  ];
  const neither: Kind = { ...KINDS.free, name: "In neither" };
  const taken = takenAt(studies, overlap.target);
  const mainCount = positions.length;
  const kindOf = (unit: number): Kind => {
    const isInOther = taken[other][positions[unit] ?? extra[unit - mainCount]!];
    if (taken[main][unit]) return isInOther ? inBoth : only[main];
    return isInOther ? only[other] : neither;
  };
  const labels = both(landscapes, unitLabels);
  const map = new BaseMap(
    joined(geometry, otherGeometry ?? geometry, extra),
    (unit) => unit < mainCount ? labels[main](unit) : labels[other](extra[unit - mainCount]!),
  );
  const undrawn = canJoin || matched.size - Number(matched.has(-1)) === ids.length
    ? ""
    : ` Units that only ${names[other]} has are not drawn.`;
  const { title } = studies[1].curve;
  const caption =
    `${labelled({ title, origin })}: the networks of ${names[0]} and ${names[1]} for a target of ` +
    `${overlap.target}%. ${STUDIES["no evidence"]()}${undrawn}`;
  return map.plotKinds({ origin }, caption, [...only, inBoth, neither], kindOf);
}
