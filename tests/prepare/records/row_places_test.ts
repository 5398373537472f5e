import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { placesOf, readFault, readLines, warningsOf } from "../../support/records.ts";

Deno.test("headers are read in five languages, and in their usual short forms", async () => {
  assertEquals(placesOf(await readFault("spanish.csv")), [[4.61, -74.08]]);
  assertEquals((await readFault("portuguese.csv")).species, ["Alpha una", "Beta duo"]);
  for (
    const header of [
      "Nombre científico;Latitud decimal;Longitud decimal",
      "Espécie;Latitude_y;Longitude_x",
      "Nom scientifique;Latitude (WGS84);Longitude (WGS84)",
      "Wissenschaftlicher Name;Geographische Breite;Geographische Länge",
      "Art;Breitengrad;Laengengrad",
      "sci_name;dec_lat;dec_long",
      "individual-taxon-canonical-name;location-lat;location-long",
      "Common name;POINT_Y;POINT_X",
    ]
  ) assertEquals(placesOf(await readLines([header, "Alpha una;4,5;-7,25"])), [[4.5, -7.25]], header);
});

Deno.test("degrees, minutes, seconds and hemispheres may each have a column", async () => {
  assertEquals(placesOf(await readFault("minutes_columns.csv")), [[-17.1, 145.2], [-17.8, 145.9]]);
  for (
    const [header, row, place] of [
      ["lat_d,lat_m,lat_s,lat_hem,lon_d,lon_m,lon_s,lon_hem", "17,30,36,S,0,30,0,W", [-17.51, -0.5]],
      ["Lat (deg),Lat (min),Long (deg),Long (min)", "-0,30,145,7.5", [-0.5, 145.125]],
      ["Lat,Min,Sec,Long,Min,Sec", "17,30,36,145,6,", [17.51, 145.1]],
      ["Grados latitud,Minutos latitud,Grados longitud,Minutos longitud", "4,30,-74,6", [4.5, -74.1]],
      ["lat,N/S,lon,E/W", "17.5,S,60.25,W", [-17.5, -60.25]],
      ["latitude,longitude,lat_deg,lat_min,lon_deg,lon_min", "-17,145.5,17,0,145,30", [-17, 145.5]],
      ["lat,lon,lat_min,lat_max,lon_min,lon_max", "17,45,16,18,44,46", [17, 45]],
    ]
  ) assertEquals(placesOf(await readLines([`species,${header}`, `Alpha una,${row}`])), [place], header);
});

Deno.test("O is west in Spanish and east in German, and is refused where the language is unknown", async () => {
  const longitude = async (header, text) => (await readLines([header, `Alpha una;4;${text}`])).longitudes[0];
  assertEquals(await longitude("Especie;Latitud;Longitud", "9°30'O"), -9.5);
  assertEquals(await longitude("Especie;Latitud;Longitud (O)", "9,5"), -9.5);
  assertEquals(await longitude("Art;Breite;Länge", "9°30'O"), 9.5);
  await assertRejects(() => longitude("species;lat;lon", "9°30'O"), SyntaxError, "cannot be read as degrees");
});

Deno.test("a header that says south is refused over mixed signs, until an option settles it", async () => {
  const lines = ["species,Latitude (°S),lon", "Alpha una,2,30", "Alpha una,-1,30"];
  await assertRejects(() => readLines(lines), SyntaxError, 'line 3: the header "Latitude (°S)" says south');
  assertEquals([...(await readLines(lines, { signs: "header" })).latitudes], [-2, -1]);
  assertEquals([...(await readLines(lines, { signs: "values" })).latitudes], [2, -1]);
});

Deno.test("x and y are not taken for degrees against a unit or another column", async () => {
  const plot = ["species,x,y,plot_lat,plot_lon", "Alpha una,12.5,3.5,-17.5,145.5"];
  await assertRejects(() => readLines(plot), SyntaxError, '{ latitude: "plot_lat", longitude: "plot_lon" }');
  assertEquals(placesOf(await readLines(plot, { latitude: "y", longitude: "x" })), [[3.5, 12.5]]);
  await assertRejects(() => readLines(["species,x (m),y (m)", "Alpha una,12,3"]), SyntaxError, "is a length");
  const cells = await readLines(["species,x,y", ...Array.from({ length: 12 }, (_, k) => `Alpha una,${k},1`)]);
  assertStringIncludes(warningsOf(cells), "all whole numbers");
});
