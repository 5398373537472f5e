/** Seeded synthetic inputs, for the notebooks and the benchmark. Each file says that it is synthetic. */
import { seededRandom } from "../../lib/common/random.ts";

/** The size of a synthetic flora. */
export interface Flora {
  readonly species: number;
  /** The grid is this many cells of 0.1° wide, and `rows` high. */
  readonly columns: number;
  readonly rows: number;
  /** The median number of records of a species. The numbers are log-normal, so most species are rare. */
  readonly medianRecords: number;
  /** Whether to give every cell a record of some common species. */
  readonly everyCell?: boolean;
}

/** Records as CSV. Each species is scattered round a centre of its own, and centres crowd towards the east. */
export function syntheticRecords(
  { species, columns, rows, medianRecords, everyCell }: Flora,
  seed: number,
): string {
  const random = seededRandom(seed);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const lines = [
    "# Synthetic records, not observations.",
    "species,latitude,longitude,coordinateUncertaintyInMeters",
  ];
  const add = (index: number, x: number, y: number): void => {
    const uncertainty = [100, 100, 1000, 2000, 10000][Math.floor(random() ** 2 * 5)];
    lines.push(
      `Synthetic species ${index + 1},${(y / 10 - 28).toFixed(5)},${
        (140 + x / 10).toFixed(5)
      },${uncertainty}`,
    );
  };
  for (let index = 0; index < species; index++) {
    const count = Math.min(columns * rows, Math.ceil(medianRecords * Math.exp(1.3 * normal())));
    const x = columns * random() ** 0.6;
    const y = rows * random();
    const spread = Math.sqrt(count) * (0.3 + 0.7 * random());
    for (let made = 0; made < count;) {
      const east = x + spread * normal();
      const north = y + spread * normal();
      if (east < 0 || east > columns - 0.01 || north < 0 || north > rows - 0.01) continue;
      add(index, east, north);
      made++;
    }
  }
  for (let cell = 0; everyCell && cell < columns * rows; cell++) {
    add(Math.floor(random() * 20), cell % columns + 0.5, Math.floor(cell / columns) + 0.5);
  }
  return `${lines.join("\n")}\n`;
}

/** A Marxan project of 16 by 12 units and 8 habitats, as file names and texts. */
function syntheticMarxan(seed: number): Record<string, string> {
  const random = seededRandom(seed);
  const habitats = Array.from({ length: 8 }, (_, at) => (
    { id: at + 1, x: 16 * random(), y: 12 * random(), reach: 2 + 4 * random() }
  ));
  const units = Array.from(
    { length: 16 * 12 },
    (_, at) => ({ id: at + 1, x: at % 16, y: Math.floor(at / 16) }),
  );
  const table = (header: string, rows: readonly (readonly (string | number)[])[]): string =>
    `${[header, ...rows].join("\n")}\n`;
  const status = (x: number, y: number): number =>
    x >= 2 && x <= 4 && y >= 7 && y <= 8 ? 2 : x >= 14 && y <= 1 ? 3 : 0;
  return {
    "input.dat":
      "Synthetic Marxan project, not a real place.\n\nBLM 0.5\nINPUTDIR input\nPUNAME pu.dat\nSPECNAME spec.dat\n" +
      "PUVSPRNAME puvspr.dat\n",
    "input/pu.dat": table(
      "id,cost,status,xloc,yloc",
      units.map((
        { id, x, y },
      ) => [id, 10 * Math.ceil(1 + x / 4 + 4 * random()), status(x, y), 1000 * x + 500, 1000 * y + 500]),
    ),
    "input/spec.dat": table("id,prop,name", habitats.map(({ id }) => [id, 0.3, `Synthetic habitat ${id}`])),
    "input/puvspr.dat": table(
      "species,pu,amount",
      units.flatMap((unit) =>
        habitats.flatMap(({ id, x, y, reach }) => {
          const amount = Math.round(10 * (1 - Math.hypot(unit.x - x, unit.y - y) / reach) * (0.5 + random()));
          return amount > 0 ? [[id, unit.id, amount]] : [];
        })
      ),
    ),
  };
}

/** A curve with two convex pieces, as CSV. */
function syntheticCurve(): string {
  const step = (k: number): number =>
    k === 0 ? 300 : k < 4 ? 120 + 20 * k : k < 7 ? 80 * k : 295 + 5 * (k - 7) ** 2;
  let area = 0;
  const rows = Array.from({ length: 19 }, (_, k) => `${5 * (k + 1)},${area += step(k)}`);
  return `# Synthetic curve, not observations.\nTarget (%),Area (km²)\n${rows.join("\n")}\n`;
}

/** The files under data/synthetic, by name. */
export function syntheticFiles(): Record<string, string> {
  const records = syntheticRecords({ species: 40, columns: 18, rows: 24, medianRecords: 12 }, 2008);
  return {
    "curve.csv": syntheticCurve(),
    // Downloads always have some rows that cannot be used.
    "records.csv":
      `${records}Synthetic species 1,,,\nSynthetic species 2,0,0,\nSynthetic sp.,-27.1,140.9,100\n`,
    ...Object.fromEntries(
      Object.entries(syntheticMarxan(2008)).map(([name, text]) => [`marxan/${name}`, text]),
    ),
  };
}
