/** A fault that the operator can mend. The command prints its message alone, with no stack. */
export class StartupError extends Error {
  override name = "StartupError";
}

/** The `code` of a system or Postgres error, such as "ENOENT". */
export function errorCode(error: unknown): string | undefined {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : undefined;
}

export function errorMessage(error: unknown): string {
  return (error instanceof Error && error.message) || errorCode(error) || String(error);
}
