import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { getResults } from "@/lib/results";

export const GET = endpoint(async ({ actor, id }) => {
  const contests = await getResults(actor, id);
  return {
    contests: contests.map(({ present, elected, ...contest }) => ({
      ...present,
      ...contest,
      proven: present.levels.every(({ proven }) => proven),
      elected: elected.levels,
    })),
  };
});

export const { POST, PUT, PATCH, DELETE } = allowOnly("GET");
