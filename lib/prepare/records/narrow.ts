/** Records cut to a region, and rid of unwanted species, before they are gridded. */
import { info, withNotes } from "../../common/notes.ts";
import { countOf, listOf, listSome } from "../../common/words.ts";
import { NARROWED, type Occurrences, subsetOf } from "../../landscape/occurrences.ts";
import { featuresKept } from "../features/options.ts";
import { type Layers, recordedLayers } from "../layers.ts";
import type { GridOptions } from "./grid.ts";
import defer * as systems from "../../geo/crs/crs.ts";
import defer * as regions from "../region.ts";

/**
 * Applies the options `leaveOut` and `region`, which `grid` does not look at. The result carries the notes, inputs
 * and options that say so, and can be gridded any number of times. With neither option, it is the records themselves.
 */
export function narrow(
  call: string,
  records: Occurrences,
  { leaveOut = [], region }: Pick<GridOptions, "leaveOut" | "region">,
): Occurrences {
  const wanted = leaveOut.length === 0 ? records : withoutSpecies(call, records, leaveOut);
  return region === undefined ? wanted : inRegion(call, wanted, region);
}

function recordsWhere(records: Occurrences, test: (record: number) => boolean): Occurrences {
  return subsetOf(records, records.speciesIndex.map((_, record) => record).filter(test));
}

function withoutSpecies(call: string, records: Occurrences, leaveOut: readonly string[]): Occurrences {
  const kept = new Set(featuresKept(call, records.species, leaveOut));
  const subset = recordsWhere(records, (record) => kept.has(records.speciesIndex[record]!));
  const text = `Left out, as asked: ${listSome(leaveOut)} ` +
    `(${countOf(records.recordCount - subset.recordCount, "record")}). A cell that held nothing else is ` +
    "not a unit.";
  return {
    ...withNotes(subset, [info(NARROWED, text, "some species left out")]),
    options: { ...records.options, leaveOut: [...leaveOut] },
  };
}

function inRegion(call: string, records: Occurrences, source: Layers): Occurrences {
  const region = regions.openRegion(call, source);
  const { name } = region;
  const toRegion = systems.transformer(systems.WGS84, region.crs);
  const subset = recordsWhere(
    records,
    (record) => region.contains(...toRegion(records.longitudes[record]!, records.latitudes[record]!)),
  );
  if (subset.recordCount === 0) {
    throw new RangeError(
      `${call}: none of the ${countOf(records.recordCount, "record")} lies in the region, ${name}. Check ` +
        "that latitude and longitude are not swapped, and the coordinate system of each.",
    );
  }
  const remaining = new Set(subset.species);
  const lost = records.species.filter((species) => !remaining.has(species));
  const outside = `Left out ${countOf(records.recordCount - subset.recordCount, "record")} outside the ` +
    `region, ${name}.`;
  const gone = lost.length === 0 ? "" : ` No record is left of ${listOf(lost, "or", 10)}.`;
  const notes = [
    info(
      NARROWED,
      `${outside}${gone} A cell on the region's edge is costed whole.`,
      "records cut to a region",
    ),
    ...[...region.notes, ...systems.datumNotes(systems.WGS84, region.crs)].map((note) => ({
      ...note,
      kind: NARROWED,
    })),
  ];
  return {
    ...withNotes(subset, notes),
    origin: records.origin ?? region.origin,
    region: regions.inDegrees(region),
    inputs: [...records.inputs, ...region.inputs],
    options: { ...records.options, region: recordedLayers(source) },
  };
}
