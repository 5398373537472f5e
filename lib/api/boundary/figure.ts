/** Where a plot meets the file system. */
import { type Figure, toFigure } from "../../display/figure.ts";
import type { CaptionedPlot } from "../../display/figures/plot.ts";

/** A plot as a figure that shows and saves itself. */
export function figureOf(plot: CaptionedPlot): Figure {
  return toFigure(
    plot,
    async (path, formats) =>
      (await import("../../formats/files/write_file.ts")).saveAs("save", path, formats),
  );
}
