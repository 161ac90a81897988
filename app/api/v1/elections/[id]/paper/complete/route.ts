import { allowOnly, endpoint } from "@/app/api/v1/_http/endpoint";
import { completePaper } from "@/lib/ballots/batches";

export const POST = endpoint(({ actor, id }) => completePaper(actor, id));

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
