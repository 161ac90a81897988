import { endpoint } from "@/app/api/v1/_http/endpoint";
import { cancelRun } from "@/lib/results";

export const POST = endpoint(({ actor, id }) => cancelRun(actor, id));
