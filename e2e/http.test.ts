import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { expect, test } from "./testing";

/** As `curl --http2` asks, without TLS. */
async function offeringUpgrade(url, body) {
  const headers = { Connection: "Upgrade, HTTP2-Settings", Upgrade: "h2c", "HTTP2-Settings": "AAMAAABk" };
  const [response] = await once(request(url, { method: body ? "POST" : "GET", headers }).end(body), "response");
  return { status: response.statusCode, body: await text(response) };
}

for (const [serveWith, page, route, body, status] of [
  ["", "/decks", "/api/changes", { changes: [] }, 200],
  [
    "--classroom",
    "/sign-in",
    "/api/sign-in",
    { kind: "password", username: "nobody", password: "not a password" },
    401,
  ],
]) {
  test.describe(`serve ${serveWith}`, () => {
    test.use({ serveWith });

    test("an offer to upgrade the connection is ignored, also once a page has been served", async ({ server }) => {
      for (const path of [page, page, "/api/health"])
        expect(await offeringUpgrade(server.url + path)).toEqual({
          status: 200,
          body: expect.stringMatching(/^[<{]/),
        });
      expect(await offeringUpgrade(server.url + route, JSON.stringify(body))).toMatchObject({ status });
    });
  });
}
