/** The steps that bring a level's solution and bound together, cheapest first, and the work that each may do. */
import type { Solver } from "../../solver/highs.ts";
import { CoreSearch, SHORT_SEARCH } from "./core_search.ts";
import { countUnits } from "./count_row.ts";
import { type Cover, rounded } from "./cover.ts";
import { branchAndCut } from "./integer_program.ts";
import type { Level, Priced } from "./level.ts";
import { isWide, MOST_SIMPLEX_ROWS, relaxExactly, suitsSimplex } from "./relaxation.ts";
import { unrestricted } from "./restriction.ts";
import type { Simplex } from "./simplex.ts";
import { type Effort, SMALL_PROBLEM } from "./task.ts";
import { searchTree } from "./tree_search.ts";

/** Each round has this many times the work of the one before. */
const GROWTH = 3;
/** A solve that must reach a gap has the work of this round before it turns to HiGHS. */
const ROUND_FOR_A_GAP = 1;
/** A gap this wide gets the full work of a round. Narrower ones get less, since there is less to gain. */
const WIDE_GAP = 0.01;

/** A gap under this suggests a relaxation whose optimum is whole, which exact prices will prove. */
const NEARLY_CLOSED = 2e-5;

/** The least share of the units that counting them must gain: in a quick solve, and in a later one. */
const QUICK_COUNT_GAIN = 1e-3;
const LATER_COUNT_GAIN = 1e-4;

/** Beyond this many rows a local search is too local, so a level with at least this gap is annealed whatever the work. */
const ROWS_FOR_ANNEALING = 300;
const GAP_FOR_ANNEALING = 1e-3;
/** The blocks of an annealing in a quick solve. Several of these find more than a slower one. */
const ANNEALING_BLOCKS = 50;

/** The work of all local searches in a quick solve, and of one. Several short local searches find more than a long one. */
const ALL_SEARCHES_WORK = 64e6;
const ONE_SEARCH_WORK = 4e6;
/** On a tiny problem, local searches have seen all that they will after this much for each entry. */
const MOST_SEARCH_WORK_PER_ENTRY = 31_000;
/** Each round, a local search or an annealing is this many times as long. */
const SEARCH_GROWTH = 2;
/** Where annealing suits, one turn in so many searches from the best solution, and the others start afresh. */
const TURNS = 3;
/** Work falls with the gap to this power. */
const GAP_EXPONENT = 1.5;
/** Even a narrow gap gets this share where a proof is sought, or the problem is wide: all else there takes far longer. */
const LEAST_SEARCH_SHARE = 1 / 8;
/** On amounts, local searches stop finding savings sooner. They get this share of the work, and of each local search's. */
const SHARE_FOR_AMOUNTS = 1 / 3;

/** On a small problem the first network is often the best, so only this share of the local searches comes before HiGHS. */
const EARLY_SEARCH_SHARE = 1 / 4;

/** The tree search in a quick solve with a wide gap: about ten branches, which settle the costliest fractions. */
const TREE_WORK_PER_ENTRY = 30;
/** It gets up to this many times as much for a gap that many times as wide. */
const MOST_TREE_SHARE = 3;
/** On a small problem it gets this much, which closes a tiny one without loading HiGHS. */
const SMALL_TREE_WORK = 2e6;
/** Once units are counted, slivers of cost are left, which local searches do not see and a longer tree search does. */
const COUNTED_TREE_WORK = 2e7;
/** Where HiGHS gives up: its work in a quick solve, and for a gap, which is some ten seconds. */
const FALLBACK_WORK = 2e7;
const FALLBACK_WORK_FOR_A_GAP = 2e9;

/** HiGHS's checkpoints in the first round that calls it, enough for its cuts at the root, and their growth. */
const CHECKPOINTS = 30;
const CHECKPOINT_GROWTH = 6;
/** Near a proof, a short run with another seed closes the gap about every other time, so a round has several. */
const MOST_RUNS = 5;
/** On a large problem HiGHS is slow to start, so a fixed amount of work reaches it only in this round, for its cuts. */
const FIRST_ROUND_FOR_HIGHS = 2;

function isSmall({ cover }: { cover: Cover }): boolean {
  return cover.rows.length <= SMALL_PROBLEM;
}

/** Replaces the multipliers' prices with exact ones, if the simplex method gets there in time. */
function sharpenPrices(level: Level, patience: number): void {
  const exact = relaxExactly(level.cover, level.aim.deadline, patience);
  if (!exact || exact.pricing.bound < level.pricing.bound) return;
  level.pricing = exact.pricing;
  level.raise(exact.pricing.bound);
  level.offer(rounded(exact.fractions));
}

/** Spends the share `part` of a round's work on local searches. */
function searchLocally(level: Level, search: CoreSearch, round: number, part: number): void {
  const { cover } = level;
  if (level.done) return;
  const anneals = search.counting || !suitsSimplex(cover);
  const share = search.counting ? 1 : SHARE_FOR_AMOUNTS;
  const longest = share * ONE_SEARCH_WORK * SEARCH_GROWTH ** round;
  const blocks = ANNEALING_BLOCKS * SEARCH_GROWTH ** round;
  const full = Math.min(share * ALL_SEARCHES_WORK, MOST_SEARCH_WORK_PER_ENTRY * cover.rows.length);
  const least = round > 0 || isSmall(level) || isWide(cover) ? LEAST_SEARCH_SHARE : 0;
  let spent = 0;
  if (anneals && cover.need.length > ROWS_FOR_ANNEALING && level.gap > GAP_FOR_ANNEALING) {
    search.restart(blocks, SHORT_SEARCH);
  }
  for (let turn = 0; !level.done; turn++) {
    const due = part * full * GROWTH ** round *
      Math.max(least, Math.min(1, level.gap / WIDE_GAP) ** GAP_EXPONENT);
    const work = Math.min(longest, due - spent);
    if (work < SHORT_SEARCH / 2) return;
    const afresh = anneals && turn % TURNS !== 0 && work === longest;
    spent += afresh ? search.restart(blocks, work / 2) : search.run(work);
  }
}

function treeWork(level: Level, round: number): number {
  const entries = level.cover.rows.length;
  const share = Math.min(MOST_TREE_SHARE, level.gap / WIDE_GAP);
  return GROWTH ** round *
    (isSmall(level) ? SMALL_TREE_WORK : share * TREE_WORK_PER_ENTRY * entries);
}

function checkpointsFor(small: boolean, { gap, round }: Effort): number {
  if (gap !== null) return Infinity;
  if (small) return CHECKPOINTS * CHECKPOINT_GROWTH ** round;
  return round < FIRST_ROUND_FOR_HIGHS ? 0 : CHECKPOINTS * CHECKPOINT_GROWTH ** (round - 1);
}

/** Where HiGHS gives up, the search that needs no solver goes on in its place. */
function fallBack(level: Level, priced: Priced, { gap, round }: Effort): void {
  const part = level.undecidedPart(priced);
  if (part.cover.need.length > MOST_SIMPLEX_ROWS) return;
  searchTree(level, part, gap === null ? FALLBACK_WORK * GROWTH ** round : FALLBACK_WORK_FOR_A_GAP);
}

async function branchWithHighs(
  loadSolver: () => Promise<Solver>,
  level: Level,
  priced: Priced,
  effort: Effort,
): Promise<void> {
  let checkpoints = checkpointsFor(isSmall(level), effort);
  for (let run = 0; run < MOST_RUNS && checkpoints > 0 && !level.done; run++) {
    const part = level.undecidedPart(priced);
    const boundOnly = effort.gap === null && effort.round === FIRST_ROUND_FOR_HIGHS && !isSmall(part);
    const plan = { checkpoints, seed: MOST_RUNS * effort.round + run, boundOnly };
    const ending = branchAndCut(await loadSolver(), level, part, plan);
    if (ending === "gave up") fallBack(level, priced, effort);
    checkpoints = ending === "near a proof" ? CHECKPOINTS : 0;
  }
}

/**
 * Improves a level until it is done or the effort is spent. `units` is the number that its relaxation takes, and
 * `simplex` is there if it has just solved that.
 */
export async function improve(
  loadSolver: () => Promise<Solver>,
  level: Level,
  effort: Effort,
  { units, simplex }: { units: number; simplex: Simplex | undefined },
): Promise<void> {
  const { cover, aim } = level;
  const round = effort.gap === null ? effort.round : ROUND_FOR_A_GAP;
  const small = isSmall(level);
  // The steps before HiGHS cost next to nothing on a small problem, so there they go for a proof.
  if (small && effort.gap === null) level.aim = { ...aim, gap: 0 };
  const wantsExactPrices = level.gap < NEARLY_CLOSED || small || (round > 0 && !level.done && !isWide(cover));
  if (!level.optimal && !suitsSimplex(cover) && wantsExactPrices) sharpenPrices(level, GROWTH ** round);
  if (level.done) return;

  const counted = countUnits(level, units, round > 0 || small ? LATER_COUNT_GAIN : QUICK_COUNT_GAIN);
  const priced: Priced = counted && counted.pricing.bound > level.pricing.bound ? counted : level;
  level.raise(priced.pricing.bound);

  if (!level.done && suitsSimplex(cover)) {
    if (simplex && priced === level) searchTree(level, unrestricted(cover), treeWork(level, round), simplex);
    else searchTree(level, level.undecidedPart(priced), treeWork(level, round));
  }
  if (level.done) return;

  const search = new CoreSearch(level, round);
  const early = small ? EARLY_SEARCH_SHARE : 1;
  // Branch and bound is helped by a cheap network, even where only the bound is wanted.
  if (!effort.onlyBound || checkpointsFor(small, effort) > 0) searchLocally(level, search, round, early);
  if (small && priced !== level && !level.done) {
    searchTree(level, level.undecidedPart(priced), COUNTED_TREE_WORK * GROWTH ** round);
  }
  level.aim = aim;
  await branchWithHighs(loadSolver, level, priced, effort);
  if (early < 1) searchLocally(level, search, round, 1 - early);
}
