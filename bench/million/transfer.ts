import { createWriteStream } from "node:fs";
import { request, type IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";

export type Transfer = (method: "GET" | "POST", route: string, file: string, body?: string) => Promise<void>;

/** Saves each answer to a file, however long it takes. `fetch` gives up after five minutes. */
export function transferWith(api: string, token: string): Transfer {
  return async (method, route, file, body) => {
    const options = { method, agent: false, headers: { Authorization: `Bearer ${token}` } };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request(`${api}/${route}`, options, resolve).on("error", reject).end(body);
    });
    if ((response.statusCode ?? 500) >= 300)
      throw new Error(`${method} ${route} gave ${response.statusCode}: ${await text(response)}`);
    await pipeline(response, createWriteStream(file));
  };
}
