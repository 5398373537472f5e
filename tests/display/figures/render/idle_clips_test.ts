import { assert, assertEquals } from "@std/assert";
import * as ta from "../../../../mod.ts";
import { withoutIdleClips } from "../../../../lib/display/figures/render/idle_clips.ts";
import { display } from "../../../support/helpers.ts";

const CLIP = ' clip-path="url(#c)"';
const keepsClip = (element) =>
  withoutIdleClips(
    `<svg><clipPath id="c"><rect x="10" y="20" width="30" height="40"/></clipPath>${element}<path d="M0,0"/></svg>`,
  )
    .includes(CLIP);

Deno.test("a clip is dropped only from straight paths that stay inside it", () => {
  for (const path of ["M10,20L40,60Z", "M10,20H40V60H10ZM15,25V30"]) {
    assert(!keepsClip(`<path d="${path}"${CLIP}/>`), path);
    assert(!keepsClip(`<g${CLIP}><g/><g><path d="${path}"/></g></g>`), path);
  }
  for (
    const path of [
      "M9,20",
      "M10,19",
      "M10,20H41",
      "M10,20V61",
      "M10,20L-15,30",
      "M30,30h30",
      "M10,20A30,30",
      "M10,20L11,21 99,99",
      "M10,20L11,21,99,99",
      "M10,20L2e1,3e2",
    ]
  ) {
    assert(keepsClip(`<path d="${path}"${CLIP}/>`), path);
    assert(keepsClip(`<g${CLIP}><g><path d="M10,20"/></g><path d="${path}"/></g>`), path);
  }
  assert(keepsClip(`<g${CLIP}><path transform="translate(90,0)" d="M10,20"/></g>`));
  assert(keepsClip(`<g${CLIP}><text>long</text></g>`));
});

Deno.test("a figure keeps only its legend's clip, until its axis cuts the curve", async () => {
  const figure = ta.plotCurve(await ta.selectTarget(await ta.loadQueensland()));
  const clips = async () =>
    withoutIdleClips((await display(figure))["image/svg+xml"]).split("clip-path=").length - 1;
  assertEquals(await clips(), 1);
  figure.layout.yaxis.range[1] /= 2;
  assert(await clips() > 1);
});
