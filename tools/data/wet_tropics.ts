/** Computes the curves of the real Wet Tropics records. */
import { compareResolutions, readOccurrences } from "../../mod.ts";

const CREDIT =
  "Computed from 3,680 herbarium records of 80 Acacia species between 15.5° and 19.5° S and 144.5° and 147° E, " +
  "from Australia's Virtual Herbarium, compiled by González-Orozco, Laffan, Knerr & Miller (2013), " +
  "doi:10.5061/dryad.33kn3, CC0. These are not the paper's plants.";

/** The text of data/wet_tropics_curves.json, from the path of the records. */
export async function wetTropicsCurves(path: string): Promise<string> {
  const records = await readOccurrences(path, { title: "Wet Tropics Acacia" });
  const curves = (await compareResolutions(records, { cost: "count", gap: 0 })).map(
    ({ resolution, curve }) => {
      const { title, unit, points, provenance } = curve;
      const targets = points.map(({ target }) => target);
      const areas = points.map(({ area }) => area);
      const lowerBounds = points.map(({ lowerBound }) => lowerBound);
      const landscapeArea = curve.landscape!.unitCount;
      const fields = Object.entries({
        resolution,
        title,
        unit,
        landscapeArea,
        targets,
        areas,
        lowerBounds,
        provenance,
      });
      return `    {\n${
        fields.map(([name, value]) => `      "${name}": ${JSON.stringify(value)}`).join(",\n")
      }\n    }`;
    },
  );
  return `{\n  "credit": ${JSON.stringify(CREDIT)},\n  "curves": [\n${curves.join(",\n")}\n  ]\n}\n`;
}
