/** The text of plotly.js, from the installed package. */
import source from "npm:plotly.js-cartesian-dist-min@4.1.1/plotly-cartesian.min.js" with { type: "text" };

export const PLOTLY_SOURCE: string = source;

export const PLOTLY_VERSION: string = /v(\d+\.\d+\.\d+)/.exec(source)![1]!;
