/** The option that names a coordinate system. */
import type { Rule } from "../../common/options.ts";

export const CRS: Rule = {
  expected: 'an EPSG code such as 3577 or "EPSG:3577", WKT, or a PROJ string',
  accepts: (value) => Number.isInteger(value) || (typeof value === "string" && value.trim() !== ""),
};
