import { isIP } from "node:net";

/** Set by the listener on every request. */
export const CLIENT_HEADER = "x-plenum-client";

interface Arrival {
  headers: Record<string, string | string[] | undefined>;
  socket: { remoteAddress?: string };
}

function bareAddress(text: string): string | undefined {
  const address = text
    .trim()
    .replace(/^\[(.*)\](:\d+)?$/, "$1")
    .replace(/^(?:::ffff:)?([\d.]+)(:\d+)?$/i, "$1")
    .replace(/%.*/, "");
  return isIP(address) ? address : undefined;
}

/** Each proxy appends whoever called it, so only the last `proxies` entries are not the client's own words. */
export function findClientAddress({ headers, socket }: Arrival, proxies: number): string {
  const forwarded = String(headers["x-forwarded-for"] ?? "").split(",");
  const vouchedFor = proxies > 0 ? forwarded.at(-proxies) : undefined;
  return bareAddress(vouchedFor ?? "") ?? bareAddress(socket.remoteAddress ?? "") ?? "unknown";
}

/** One IPv6 subscriber holds a whole /64, so limits count that as one address. */
export function networkOf(address: string): string {
  const canonical = isIP(address) === 6 && URL.parse(`http://[${address}]`)?.hostname.slice(1, -1);
  if (!canonical) return address;
  const [head, tail = []] = canonical.split("::").map((part) => (part ? part.split(":") : []));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups.slice(0, 4).join(":")}::/64`;
}
