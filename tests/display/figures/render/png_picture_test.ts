import { assert, assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { PNG } from "npm:pngjs@7.0.0";
import * as ta from "../../../../mod.ts";
import { toPng } from "../../../../lib/display/figures/render/png_picture.ts";
import { folderWith } from "../../../support/helpers.ts";

const choice = await ta.selectTarget(await ta.loadQueensland());

Deno.test("a PNG has 300 dots to the inch unless told otherwise, and says so", async () => {
  using folder = folderWith();
  const figure = ta.plotCurve(choice);
  Object.assign(figure.layout, { width: 576, height: 384 });
  for (
    const [options, size, perMetre] of [[undefined, [1800, 1200], 11811], [{ dpi: 72 }, [432, 288], 2835]]
  ) {
    await figure.save(folder.file("f.png"), options);
    const file = Buffer.from(Deno.readFileSync(folder.file("f.png")));
    const { width, height, data } = PNG.sync.read(file);
    const at = file.indexOf("pHYs") + 4;
    assertEquals([width, height], size);
    assertEquals([file.readUInt32BE(at), file.readUInt32BE(at + 4), file[at + 8]], [perMetre, perMetre, 1]);
    assert(at < file.indexOf("IDAT"));
    // White paper, and the vermilion of the chosen target.
    assertEquals([...data.subarray(0, 4)], [255, 255, 255, 255]);
    assert(data.includes(Buffer.of(0xd5, 0x5e, 0x00, 0xff)));
  }
});

/** The last column that text of 100 pixels puts ink in. */
async function inkEnd(text, style = "") {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="150">' +
    `<text y="110" style="font-size:100px;font-family:Arial;${style}">${text}</text></svg>`;
  const { width, data } = PNG.sync.read(Buffer.from(await toPng(svg, 96)));
  let end = 0;
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    if (data[4 * pixel + 3] > 127) end = Math.max(end, pixel % width);
  }
  return end;
}

Deno.test("text has Arial's widths, whatever font is asked for", async () => {
  // In thousandths of an em, Arial's i is 222 wide, its bold i 278, and its m 833.
  const advance = async (text, style) => await inkEnd(`${text}|`, style) - await inkEnd("|", style);
  assert(Math.abs(await advance("iiiiim") - 194.3) <= 1);
  assert(Math.abs(await advance("iiiii", "font-weight:bold") - 139) <= 1);
  assert(Math.abs(await advance("iiiiim", "font-family:'Liberation Mono'") - 194.3) <= 1);
});

Deno.test("symbols, accents and Greek are drawn, and what the font lacks is refused", async () => {
  assert(await inkEnd("≤²°−l̄ūñệΩж") > 400);
  await assertRejects(() => inkEnd("é 熊猫"), RangeError, 'has no "熊" or "猫"');
});

Deno.test("a bad option is refused before anything is written", async () => {
  using folder = folderWith();
  const save = (options) => ta.plotCurve(choice).save(folder.file("f.png"), options);
  await assertRejects(() => save({ dpi: 0 }), RangeError, "dpi must be");
  await assertRejects(() => save({ dpi: 1e5 }), RangeError, "dpi must be");
  await assertRejects(() => save({ DPI: 600 }), TypeError, 'Did you mean "dpi"?');
  await assertRejects(() => save(600), TypeError, "{ dpi: … }");
  assert(!existsSync(folder.file("f.png")));
});

Deno.test("a PNG that is too large is refused with its size and the limit, and later ones are drawn", async () => {
  using folder = folderWith();
  const figure = ta.plotCurve(await ta.loadQueensland());
  Object.assign(figure.layout, { width: 6000, height: 6000 });
  const { message } = await assertRejects(() => figure.save(folder.file("a.png"), { dpi: 1200 }), RangeError);
  const [, dpi] = /75,000 by 75,000 pixels, and the limit is 300,000,000 in all. Give \{ dpi: (\d+) \}/.exec(
    message,
  );
  assert((6000 * dpi / 96) ** 2 <= 300e6 && (6000 * (Number(dpi) + 2) / 96) ** 2 > 300e6);
  await figure.save(folder.file("a.png"), { dpi: 10 });
});

Deno.test("a colour that is partly clear keeps its hue, and each row its place", async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="3" height="3">' +
    '<rect width="1" height="1" fill="rgb(200,100,0)" fill-opacity="0.6"/>' +
    '<rect x="2" y="2" width="1" height="1" fill="rgb(1,2,3)"/></svg>';
  const { data } = PNG.sync.read(Buffer.from(await toPng(svg, 96)));
  assertEquals([...data], [200, 100, 0, 153, ...Array(28).fill(0), 1, 2, 3, 255]);
});
