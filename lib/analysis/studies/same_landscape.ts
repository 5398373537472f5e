/** Whether two landscapes would give one curve. */
import type { Landscape } from "../../landscape/landscape.ts";

type List = readonly unknown[];

/** All that bears on a curve, under the name by which an error calls it. */
const PARTS: Readonly<Record<string, (landscape: Landscape) => readonly List[]>> = {
  "cells": ({ ids, geometry }) => [ids, geometry?.x ?? [], geometry?.y ?? []],
  "species": ({ features }) => [features],
  "costs": ({ unit, costs }) => [[unit], costs],
  "locks": ({ locks }) => [locks],
  "amounts": ({ presence, holdings }) => [[presence], holdings.starts, holdings.features, holdings.amounts],
  "rules for targets": ({ rules }) => [
    [rules?.rare?.full, rules?.rare?.common, rules?.atLeast, rules?.atMost],
    rules?.fixed ?? [],
  ],
};

/** Whether two lists hold the same values, in one order. NaN, as for a centre that is not known, equals itself. */
export function sameList(one: List, other: List): boolean {
  return one.length === other.length &&
    one.every((value, at) => value === other[at] || Object.is(value, other[at]));
}

/** The first part in which two landscapes differ, if there is one. */
export function partThatDiffers(one: Landscape, other: Landscape): string | undefined {
  return Object.keys(PARTS).find((name) => {
    const others = PARTS[name]!(other);
    return !PARTS[name]!(one).every((list, at) => sameList(list, others[at]!));
  });
}
