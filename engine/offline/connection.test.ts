import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { Connection } from "./connection";
import { BUILD_HEADER } from "./inventory";

const OURS = { [BUILD_HEADER]: "1" };

async function connectTo(listener, healthMs = 60_000) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const connection = new Connection(origin, { slowMs: 1, healthMs, whileHungMs: 1 });
  return { connection, get: (path) => connection.responseTo(fetch(origin + path)) };
}

test("a slow request is waited for while the server is healthy", async () => {
  const slow = [];
  let checks = 0;
  const { get } = await connectTo(({ url }, response) => {
    if (url === "/slow") return void slow.push(response);
    response.writeHead(200, OURS).end();
    if (++checks >= 3) slow.pop()?.end("late");
  });
  expect(await (await get("/slow")).text()).toBe("late");
});

test("a proxy's error and a server that hangs are offline, but the server's own error is not", async () => {
  const { get, connection } = await connectTo(({ url }, response) =>
    response.writeHead(503, url === "/proxy" ? {} : OURS).end(),
  );
  expect(await get("/proxy")).toBeNull();
  expect((await get("/own")).status).toBe(503);
  expect(await connection.check()).toBe("up");
  expect(await (await connectTo(() => {}, 10)).get("/")).toBeNull();
});

test("whatever else answers is another app", async () => {
  for (const status of [200, 302, 404, 500]) {
    const { connection } = await connectTo((_, response) => response.writeHead(status, { Location: "/" }).end());
    expect(await connection.check()).toBe("foreign");
  }
});
