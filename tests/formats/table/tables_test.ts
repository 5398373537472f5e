import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as ta from "../../../mod.ts";
import { delimited, ENCODINGS, waysToSave, workbook, zip } from "../../support/files.ts";
import { bytes, fc, folderWith, marxanFiles, ROOT } from "../../support/helpers.ts";

const CURVE = [["target", "area"], [5, 240.5], [10, 1280], [17.5, 14100.75], [25, 1250000]];
const RECORDS = [
  ["species", "latitude", "longitude"],
  ["Acacia mülleri", -17.125, 145.25],
  ["Acacia alba", -16.5, 145],
  ["Acacia alba", null, 146.5],
  ["Acacia flava", 3.25, -60.125],
];
const MARXAN = {
  "input/pu.dat": [["id", "cost", "status"], [0, 1200.5, 0], [7, 0, 2], [1004, 45000, 3]],
  "input/spec.dat": [["id", "prop", "name"], [1, 0.3, "Forêt sèche"], [2, 0.5, "Reef"]],
  "input/puvspr.dat": [["species", "pu", "amount"], [1, 0, 1500.5], [2, 0, 3], [2, 1004, 1200000]],
};

const curveRows = ({ points }) => points.map(({ target, area }) => [target, area]);
const recordRows = (r) =>
  Array.from(r.speciesIndex, (s, at) => [r.species[s], r.latitudes[at], r.longitudes[at]]);
const failing = (way) => (error) => Promise.reject(new Error(`${way}: ${error.message}`));

Deno.test("a curve reads the same however it was saved", async () => {
  for (const [way, data] of await waysToSave(CURVE)) {
    assertEquals(curveRows(await ta.readCurve(data).catch(failing(way))), CURVE.slice(1), way);
  }
});

Deno.test("records read the same however they were saved, and every row is counted", async () => {
  for (const [way, data] of await waysToSave(RECORDS)) {
    const records = await ta.readOccurrences(data).catch(failing(way));
    assertEquals(recordRows(records), RECORDS.slice(1).filter(([, latitude]) => latitude !== null), way);
    assertEquals([records.rowCount, records.leftOut.noCoordinates], [4, 1], way);
  }
});

Deno.test("a Marxan project reads the same however each table was saved", async () => {
  const clean = Object.fromEntries(Object.entries(MARXAN).map(([name, rows]) => [name, delimited(rows)]));
  for (const [name, rows] of Object.entries(MARXAN)) {
    for (const [way, data] of await waysToSave(rows)) {
      using folder = folderWith({ ...clean, [name]: data });
      const { ids, costs, locks, features, holdings } = await ta.readMarxan(folder.path).catch(
        failing(`${name}, ${way}`),
      );
      assertEquals({ ids, costs, locks, features, holdings }, {
        ids: [0, 7, 1004],
        costs: [1200.5, 0, 45000],
        locks: ["free", "in", "out"],
        features: ["Forêt sèche", "Reef"],
        holdings: { starts: [0, 2, 2, 3], features: [0, 1, 1], amounts: [1500.5, 3, 1200000] },
      }, `${name}, ${way}`);
    }
  }
});

Deno.test("a written table reads back the same", async () => {
  const name = fc.stringMatching(/^[A-Z][a-zé]{3,8} [a-zü][a-z,;"'|]{2,8}[a-z]x$/);
  const degrees = (limit) =>
    fc.integer({ min: 1, max: limit * 1e5 }).chain((n) => fc.constantFrom(n / 1e5, -n / 1e5));
  // A quoted line that would itself be a whole row is refused, as the sign of stray quote marks.
  const remark = fc.stringMatching(/^[a-z ,;"\t\n]{0,12}$/).filter((text) =>
    !text.includes("\n") || !/([,;\t])(.*\1){2}/.test(text)
  );
  const table = fc.array(fc.tuple(name, degrees(90), degrees(180), remark), { minLength: 1, maxLength: 8 });
  const style = fc.tuple(fc.constantFrom(",", ";", "\t"), fc.constantFrom("\n", "\r\n", "\r"), fc.boolean());
  await fc.assert(
    fc.asyncProperty(
      table,
      style,
      fc.constantFrom(...Object.keys(ENCODINGS)),
      async (rows, style, encoding) => {
        const data = ENCODINGS[encoding](delimited([[...RECORDS[0], "remark"], ...rows], ...style));
        assertEquals(recordRows(await ta.readOccurrences(data)), rows.map((row) => row.slice(0, 3)));
      },
    ),
    { seed: 10, numRuns: 1500 },
  );
});

Deno.test("damaged bytes give a result or one of our errors", async () => {
  const dwca = zip({
    "meta.xml":
      '<archive><core rowType="x/Occurrence" ignoreHeaderLines="1"><files><location>o.txt</location></files>' +
      '<field index="0" term="x/species"/><field index="1" term="x/decimalLatitude"/><field index="2" term="x/decimalLongitude"/></core></archive>',
    "o.txt": delimited(RECORDS),
  });
  const samples = [
    ...(await waysToSave(CURVE)).map(([, data]) => [ta.readCurve, data]),
    ...(await waysToSave(RECORDS)).map(([, data]) => [ta.readOccurrences, data]),
    ...Array(10).fill([ta.readCurve, Deno.readFileSync(`${ROOT}/tests/fixtures/curve_version_1.json`)]),
    ...Array(5).fill([ta.readMarxan, zip(marxanFiles([{ amounts: [1, 2] }, { amounts: [0, 3] }]))]),
    ...Array(5).fill([ta.readOccurrences, dwca]),
  ];
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(40),
    fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.stringMatching(/^[\d",.\n-]{0,3}$/).map(bytes)),
  );
  const tally = { read: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      async ([read, sample], edits) => {
        const data = edits.reduce(
          (all, [at, cut, put]) => all.toSpliced(at % all.length, cut > 30 ? cut : put.length, ...put),
          [...sample],
        );
        try {
          Deno.inspect(await read(new Uint8Array(data)));
          tally.read++;
        } catch (error) {
          assert(/the given data|^readMarxan: /.test(error.message), error.stack);
          tally.refused++;
        }
      },
    ),
    { seed: 11, numRuns: 3000 },
  );
  assert(tally.read > 100 && tally.refused > 100, JSON.stringify(tally));
});

Deno.test("a number that reads two ways is refused with the option that settles it", async () => {
  const data = bytes("target;area\n10;950\n20;1.250\n30;2.500\n");
  await assertRejects(
    () => ta.readCurve(data),
    SyntaxError,
    'line 3: the area "1.250" could have a decimal mark or a thousands',
  );
  assertEquals(curveRows(await ta.readCurve(data, { decimal: "," }))[1], [20, 1250]);
  assertEquals(curveRows(await ta.readCurve(data, { decimal: "." }))[1], [20, 1.25]);
  const grouped = await ta.readCurve(bytes('target,area\n10,950\n20,"1,250"\n30,"2,500"\n'));
  assertStringIncludes(grouped.notes.join(), 'Read the area "1,250" as 1250');
});

Deno.test("unquoted decimal commas are not taken for R's row names", async () => {
  for (const text of ["5,1,25\n10,2,5\n15,4,75", "1,10,5\n2,20,5\n3,40,5"]) {
    await assertRejects(
      () => ta.readCurve(bytes(`target,area\n${text}`)),
      SyntaxError,
      "line 2: the row has more values",
    );
  }
});

Deno.test("stray quote marks never swallow rows", async () => {
  const text = (d) =>
    delimited([[...RECORDS[0], "place"]], d) +
    ['"Big tree', "road", 'gap of 5"'].map((place) => `${["Aa bb", 1, 2, place].join(d)}\n`).join("");
  assertEquals((await ta.readOccurrences(bytes(text("\t")))).recordCount, 3);
  await assertRejects(
    () => ta.readOccurrences(bytes(text(","))),
    SyntaxError,
    "line 2: a quote mark opens a value",
  );
});

Deno.test("errors name the file and the true line, past blank lines and quoted line breaks", async () => {
  using folder = folderWith({
    "my curve.csv": 'Title\n\ntarget,area,note\r\n5,1,"two\r\nlines"\r\n\r\n10,oops,\r\n',
  });
  await assertRejects(
    () => ta.readCurve(folder.file("my curve.csv")),
    SyntaxError,
    'my curve.csv, line 7: the area "oops"',
  );
  await assertRejects(
    () => ta.readCurve(folder.file("other.csv")),
    Deno.errors.NotFound,
    "other.csv does not exist",
  );
  await assertRejects(() => ta.readCurve(folder.path), TypeError, "is a folder");
  await assertRejects(() => ta.readCurve("https://example.org/curve.csv"), TypeError, "Download it");
});

Deno.test("characters and line ends that straddle two chunks are read whole", async () => {
  const text = `species,lat,lon\r\n${"Çé üß,1.5,2\r\n".repeat(70_000)}`;
  for (const encoding of ["UTF-8", "UTF-16 LE", "Windows-1252"]) {
    const error = await assertRejects(
      () => ta.readOccurrences(ENCODINGS[encoding](`${text}a,x,1`)),
      SyntaxError,
    );
    assertStringIncludes(error.message, "line 70002:");
    assertEquals((await ta.readOccurrences(ENCODINGS[encoding](text))).species, ["Çé üß"]);
  }
});

Deno.test("a guessed encoding is reported, and can be overridden", async () => {
  const data = new Uint8Array([...bytes("species,lat,lon\nA "), 0xe8, ...bytes("x,1,2")]),
    guessed = await ta.readOccurrences(data);
  assertEquals([guessed.species, (await ta.readOccurrences(data, { encoding: "windows-1250" })).species], [[
    "A èx",
  ], ["A čx"]]);
  assertStringIncludes(guessed.notes.join(), "read as Windows-1252");
});

Deno.test("two sheets that could each be the table are refused until one is named", async () => {
  const data = await workbook({ Old: CURVE, New: [CURVE[0], [1, 1], [2, 1.234], [3, 2]] });
  await assertRejects(() => ta.readCurve(data), SyntaxError, 'Choose with { sheet: "Old" }');
  assertEquals(curveRows(await ta.readCurve(data, { sheet: "New" }))[1], [2, 1.234]);
});

Deno.test("input past a limit, or that is no table, is refused by name", async () => {
  const long = "x".repeat(ta.LIMITS.lineLength + 1),
    many = (count, row) => Array.from({ length: count }, (_, k) => row(k)).join("\n");
  await assertRejects(
    () => ta.readCurve(bytes(`target,area\n${long}`)),
    RangeError,
    "line 2, is past the limit of 4,000,000",
  );
  await assertRejects(
    () => ta.readCurve(bytes(`target,area\n${many(501, (k) => `${(k + 1) / 10},1`)}`)),
    RangeError,
    "500 levels",
  );
  const species = bytes(`species,lat,lon\n${many(ta.LIMITS.features + 1, (k) => `s${k},1,1`)}`);
  await assertRejects(() => ta.readOccurrences(species), RangeError, "100,000 features");
  const cells = await ta.readOccurrences(
    bytes(`species,lat,lon\n${many(ta.LIMITS.units + 1, (k) => `a,1,${(k + 1) / 1e4}`)}`),
  );
  await assertRejects(
    () => Promise.try(() => ta.gridOccurrences(cells, { resolution: 1e-4 })),
    RangeError,
    "1,000,000 planning units",
  );
  await assertRejects(
    () => ta.readCurve(new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 1])),
    SyntaxError,
    "old Excel workbook",
  );
  await assertRejects(() => ta.readCurve(new Uint8Array()), SyntaxError, "is empty");
});

Deno.test("a zip archive that claims too much, or holds more than it claims, is refused", async () => {
  const claiming = (size, count) => {
    const data = zip(
      Object.fromEntries(Array.from({ length: count }, (_, k) => [`${k}.csv`, delimited(CURVE)])),
    );
    const view = new DataView(data.buffer);
    for (let at = 0; at < data.length - 28; at++) {
      if (view.getUint32(at, true) === 0x02014b50) view.setUint32(at + 24, size, true);
    }
    return data;
  };
  await assertRejects(() => ta.readCurve(claiming(4e9, 17)), RangeError, "bytes when unzipped");
  await assertRejects(() => ta.readCurve(claiming(10, 1)), SyntaxError, "zip archive cannot be read");
});
