// The elections whose results, as version 0.1.0 counted them, are in step-limit-results.json. Never change either.

export function spatialBallots(size, voters, marks, spread, seed) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const places = Array.from({ length: size }, () => [random(), random()]);
  return Array.from({ length: voters }, () => {
    const [x, y] = [random(), random()];
    const distances = places.map(([a, b]) => (a - x) * (a - x) + (b - y) * (b - y) + spread * random());
    const order = [...places.keys()].sort((a, b) => distances[a] - distances[b]);
    const candidates = order.slice(0, 1 + Math.floor(random() * marks)).map((at) => at + 1);
    return { weight: 1 + Math.floor(random() * 3), candidates };
  });
}

const KINDS = [
  ["many seats", 40, 20, "ranked", {}, spatialBallots(40, 400, 10, 0.1, 1)],
  ["approvals", 30, 15, "approval", {}, spatialBallots(30, 400, 8, 0.1, 2)],
  ["no structure", 18, 7, "ranked", {}, spatialBallots(18, 300, 18, 100, 3)],
  ["two winners each", 24, 10, "ranked", { rule: "monroe", k: 2 }, spatialBallots(24, 200, 10, 0.5, 4)],
  ["uneven sizes", 24, 10, "ranked", { rule: "fractional", q: "1/2" }, spatialBallots(24, 200, 10, 2, 5)],
];

export const STEP_LIMIT_CASES = KINDS.flatMap(([kind, size, seats, ballot, level, ballots]) =>
  [1, 25, 60, 150, 500].map((stepLimit) => ({
    name: `${kind}, ${stepLimit} steps`,
    candidates: Array.from({ length: size }, (_, at) => ({ id: at + 1, name: `C${at + 1}` })),
    ballots,
    rules: { ballot, levels: [{ name: "Council", seats, ...level }], stepLimit },
  })),
);
