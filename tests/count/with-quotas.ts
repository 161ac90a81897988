import fc from "fast-check";

const quotasFor = (ids, seats) =>
  fc.record({
    shortfall: fc.constantFrom("relax", "unfilled"),
    quotas: fc
      .array(fc.tuple(fc.subarray(ids), fc.nat(seats), fc.nat(2), fc.nat(2), fc.nat(7)), { maxLength: 3 })
      .map((all) =>
        all.map(([candidates, bound, slack, kind, continuing], at) => ({
          name: `Group ${at + 1}`,
          candidates,
          ...[{ atLeast: bound }, { atMost: bound }, { atLeast: bound, atMost: bound + slack }][kind],
          ...(continuing < 3 && { continuing }),
        })),
      ),
  });

export const withQuotas = (arbitrary) =>
  arbitrary.chain((election) => {
    const ids = election.candidates.map(({ id }) => id);
    const extras = election.rules.levels.map(({ seats }) => fc.noBias(quotasFor(ids, seats)));
    return fc.tuple(...extras).map((all) => ({
      ...election,
      rules: {
        ...election.rules,
        levels: election.rules.levels.map((level, at) => ({ ...level, ...all[at] })),
      },
    }));
  });
