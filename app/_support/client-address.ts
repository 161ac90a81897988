import { headers } from "next/headers";
import { CLIENT_HEADER } from "@/lib/platform/client-address";

export function addressIn(given: Pick<Headers, "get">): string {
  return given.get(CLIENT_HEADER) ?? "unknown";
}

/** The network address of whoever made the request in progress. */
export async function clientAddress(): Promise<string> {
  return addressIn(await headers());
}
