import { actorFromToken, type Actor } from "@/lib/accounts";
import { requireAdministrator } from "@/lib/elections";
import { NO_STORE, problem, problemFor, type Answer } from "@/lib/platform/problem";
import { Refusal } from "@/lib/platform/refusal";
import { queryText } from "./request";

/** `id` is the election's. A route gets only those that its path has. */
type PathParameters = Record<
  | "id"
  | "file"
  | "format"
  | "link"
  | "name"
  | "part"
  | "position"
  | `${"body" | "bundle" | "contest" | "handler" | "organisation" | "nomination" | "preview" | "printJob" | "proxy" | "recount" | "return" | "seat" | "study" | "term" | "token" | "upload" | "user" | "voter"}Id`,
  string
>;
type Call = PathParameters & { request: Request };
type RouteHandler = (request: Request, context: { params: Promise<object> }) => Promise<Response>;

const responseOf = ({ body, ...head }: Answer): Response => new Response(body, head);

export function bearerToken(request: Request, hint = "`plenum token EMAIL` prints a token."): string {
  const token = /^Bearer +(\S+)$/i.exec(request.headers.get("Authorization") ?? "")?.[1];
  if (!token) {
    const message = `Send the header “Authorization: Bearer TOKEN”. ${hint}`;
    throw new Refusal("unauthenticated", "token-missing", message);
  }
  return token;
}

async function authenticate(request: Request): Promise<Actor> {
  const actor = await actorFromToken(bearerToken(request));
  if (!actor) throw new Refusal("unauthenticated", "token-unknown", "That API token is not known.");
  return { ...actor, organisationId: queryText(request, "organisation") };
}

/** A route that needs no token. What `handle` returns is the answer, as JSON unless it is a Response; nothing gives 204. */
export function openEndpoint(handle: (call: Call) => Promise<unknown>, status = 200): RouteHandler {
  return async (request, context) => {
    try {
      const answer = await handle({ ...((await context.params) as PathParameters), request });
      if (answer instanceof Response) return answer;
      if (answer === undefined) return new Response(null, { status: 204, headers: NO_STORE });
      return Response.json(answer, { status, headers: NO_STORE });
    } catch (error) {
      return responseOf(problemFor(error, new URL(request.url).pathname));
    }
  };
}

/** A route for officials. The function that `handle` calls checks the caller's role. */
export function endpoint(
  handle: (call: Call & { actor: Actor }) => Promise<unknown>,
  status = 200,
): RouteHandler {
  return openEndpoint(async (call) => handle({ ...call, actor: await authenticate(call.request) }), status);
}

/** Checks the role before `handle` reads the request, so that nobody else has theirs held or judged. */
export const administratorEndpoint: typeof endpoint = (handle, status) =>
  endpoint(async (call) => {
    await requireAdministrator(call.actor, call.id);
    return handle(call);
  }, status);

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** Handlers for the methods that a route lacks, since Next's own 405 has no body. */
export function allowOnly(...allowed: Method[]): Record<Method, RouteHandler> {
  const refuse: RouteHandler = async ({ method }) => {
    const response = responseOf(
      problem(405, "method-not-allowed", `This route takes ${allowed.join(" or ")}, not ${method}.`),
    );
    response.headers.set("Allow", allowed.join(", "));
    return response;
  };
  return { GET: refuse, POST: refuse, PUT: refuse, PATCH: refuse, DELETE: refuse };
}
