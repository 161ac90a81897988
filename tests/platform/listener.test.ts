import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, it } from "vitest";
import { listen } from "@/cli/server/listener";

it("answers a request that follows another while it closes, and tells that connection to send no more", async () => {
  const waiting = [];
  const listener = await listen("127.0.0.1", 0, (_request, response) => waiting.push(response));
  const socket = connect(listener.port, "127.0.0.1");
  await once(socket, "connect");
  const ask = async (count: number) => {
    socket.write("GET / HTTP/1.1\r\nHost: vote.test\r\n\r\n");
    await expect.poll(() => waiting.length).toBe(count);
  };

  await ask(1);
  const closed = listener.close();
  await ask(2);
  for (const response of waiting) response.end();
  expect((await text(socket)).match(/^(HTTP|Connection).*/gm)).toEqual([
    "HTTP/1.1 200 OK",
    "Connection: keep-alive",
    "HTTP/1.1 200 OK",
    "Connection: close",
  ]);
  await closed;
});
