/** The parts of a 503 answer with an RFC 9457 problem document. */
export function unavailable(detail: string): {
  status: number;
  headers: Record<string, string>;
  body: string;
} {
  return {
    status: 503,
    headers: { "Content-Type": "application/problem+json", "Cache-Control": "no-store", "Retry-After": "2" },
    body: JSON.stringify({ title: "Service Unavailable", status: 503, code: "unavailable", detail }),
  };
}
