/** The model by enumeration, in exact rational arithmetic. It shares no code with the module. */

function rational(value) {
  const [mantissa, power] = value.toExponential().split("e"), [whole, fraction = ""] = mantissa.split(".");
  const shift = Number(power) - fraction.length, digits = BigInt(whole + fraction);
  return shift >= 0 ? [digits * 10n ** BigInt(shift), 1n] : [digits, 10n ** BigInt(-shift)];
}

const add = ([a, b], [c, d]) => b === d ? [a + c, b] : [a * d + c * b, b * d];
const minus = (x, [c, d]) => add(x, [-c, d]);
const over = ([a, b], [c, d]) => [a * d, b * c];
const abs = (n) => n < 0n ? -n : n;
const less = ([a, b], [c, d]) => a * d < c * b;
const toNumber = ([a, b]) => Number(a * 10n ** 40n / b) / 1e40;

function atMost([a, b], [c, d]) {
  const x = a * d, y = c * b;
  return (x - y) * 1_000_000_000n <= (abs(x) > abs(y) ? abs(x) : abs(y));
}

export function enumerate({ targets, areas, baseArea = 0 }, { flatSlope = 1, totalArea = 100 } = {}) {
  const t = [0, ...targets].map(rational), a = [baseArea, ...areas].map(rational);
  const share = over(rational(totalArea), [100n, 1n]), flat = rational(flatSlope);
  const slopes = targets.map((_, k) => over(over(minus(a[k + 1], a[k]), minus(t[k + 1], t[k])), share));
  const before = [[0n, 1n]], after = [[0n, 1n]];
  slopes.forEach((slope) => before.push(add(before.at(-1), slope)));
  slopes.toReversed().forEach((slope) => after.unshift(add(after[0], slope)));
  const last = slopes.length - 1;
  const eligible = slopes.map((slope, k) =>
    k > 0 && k < last && atMost(over(before[k], [BigInt(k), 1n]), slope) &&
    atMost(slope, over(after[k + 1], [BigInt(last - k), 1n]))
  );
  const candidates = slopes.flatMap((slope, k) =>
    eligible[k] ? [{ k, value: less(slope, flat) ? flat : slope }] : []
  );
  if (candidates.length === 0) return { target: null, objective: null, eligible };
  const least = candidates.reduce((best, next) => less(next.value, best.value) ? next : best);
  const { k, value } = candidates.findLast(({ value }) => atMost(value, least.value));
  return { target: targets[k], objective: toNumber(minus(value, flat)), eligible };
}

/** A seeded curve of one of the awkward kinds. */
export function awkwardCurve(random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const count = random() < 0.04 ? 3 + Math.floor(random() * 198) : 3 + Math.floor(random() * 22);
  const even = random() < 0.5,
    unit = Math.floor(10000 / count / (even ? 1 : 3)),
    scale = 10 ** (Math.floor(random() * 13) - 3);
  const kind = pick([
    "random",
    "ties",
    "near ties",
    "straight",
    "convex",
    "concave",
    "falling",
    "wide",
    "pieces",
    "flat",
  ]);
  const slopeAt = {
    "random": () => random() * 10,
    "ties": () => 1 + Math.floor(random() * 3),
    "near ties": () =>
      pick([1, 2, 2, 2, 3]) * (1 + pick([0, 3e-12, -3e-12, 1.7e-8, -2.3e-8, 1.1e-6, -1.3e-5])),
    "straight": () => 3,
    "convex": (k) => 0.2 + k * k / count,
    "concave": (k) => 10 / (k + 1),
    "falling": () => Math.floor(random() * 6) - 2,
    "wide": () => 10 ** (-9 * random()),
    "pieces": (k) => 1 + k % 5 + k / 10,
    "flat": () => pick([0, 0, 0.5, 1, 2]),
  }[kind];
  const baseArea = kind === "falling" ? Number((200 * scale).toPrecision(12)) : 0, targets = [], areas = [];
  for (let k = 0, hundredths = 0, area = baseArea; k < count; k++) {
    const step = even ? unit : unit * (1 + Math.floor(random() * 3));
    targets.push((hundredths += step) / 100);
    areas.push(area = Math.max(0, Number((area + slopeAt(k) * scale * step / 100).toPrecision(15))));
  }
  const options = pick([{}, {}, {}, { flatSlope: 0 }, { flatSlope: 2 * scale }, { totalArea: 200 * scale }]);
  return { kind, input: { targets, areas, baseArea }, options };
}
