/** A network as GeoJSON, after RFC 7946. */
import type { Curve, Point } from "../curve/curve.ts";
import type { UnitRank } from "../curve/ranks.ts";
import { datumNotes, WGS84 } from "../geo/crs/transform.ts";
import { WAYS_TO_A_PLACE } from "../landscape/geometry.ts";
import { type Landscape, membership } from "../landscape/landscape.ts";
import { crsOf } from "../landscape/unit_shapes.ts";
import { geoJsonShapes } from "./geojson_shapes.ts";
import { descriptionOf, provenanceOf, rankFields } from "./network_about.ts";

/** The selected units in WGS 84: their outlines, or points where only their centres are known. */
export function networkToGeoJson(
  curve: Curve,
  landscape: Landscape,
  point: Point,
  ranks?: readonly UnitRank[],
): Promise<Uint8Array> {
  const { geometry, holdings, origin } = landscape;
  const crs = geometry && crsOf(geometry);
  if (!crs) {
    const cause = geometry
      ? "the coordinate system of these units is not known. Give it as { crs } where the landscape is made."
      : `these units have no coordinates. ${WAYS_TO_A_PLACE}`;
    throw new TypeError(
      `saveNetwork: GeoJSON needs longitudes and latitudes, and ${cause} ` +
        "Or save a .csv, and join it to your planning units by PUID.",
    );
  }
  const selected = membership(landscape, point.network!);
  const units = [...selected.keys()].filter((unit) => selected[unit]);
  const shapes = geoJsonShapes(geometry, crs, units);
  const features = units.map((unit, at) => {
    const properties = {
      id: landscape.ids[unit],
      name: landscape.unitNames?.[unit],
      target: point.target,
      cost: landscape.costs[unit],
      locked_in: landscape.locks[unit] === "in",
      feature_count: holdings.starts[unit + 1]! - holdings.starts[unit]!,
      ...(ranks && rankFields(ranks[unit]!, point.target)),
      ...(origin && { data_origin: origin }),
    };
    return `${at === 0 ? "" : ",\n"}${JSON.stringify({ type: "Feature", geometry: shapes[at], properties })}`;
  });
  const cautions = datumNotes(crs, WGS84).map(({ text }) => text);
  const head = JSON.stringify({
    type: "FeatureCollection",
    name: curve.title,
    description: descriptionOf(curve, point),
    provenance: { ...provenanceOf(curve, point), ...(cautions.length > 0 && { notes: cautions }) },
  });
  // Detailed outlines can add up to more than one string holds.
  return new Blob([`${head.slice(0, -1)},"features":[\n`, ...features, "\n]}\n"]).bytes();
}
