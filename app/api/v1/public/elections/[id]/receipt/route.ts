import { allowOnly, openEndpoint } from "@/app/api/v1/_http/endpoint";
import { readBody, receiptBody } from "@/app/api/v1/_http/inputs";
import { findReceipt } from "@/lib/ballots/receipts";

export const POST = openEndpoint(async ({ id, request }) => ({
  standing: await findReceipt(id, (await readBody(request, receiptBody)).receipt),
}));

export const { GET, PUT, PATCH, DELETE } = allowOnly("POST");
