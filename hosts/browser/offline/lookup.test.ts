import { expect, test } from "vitest";
import { Lookup } from "./lookup";
import { withRange } from "./responses";

const inventory = (stamp, urls) => ({ files: urls.map((url) => ({ url, stamp })) });

function finder(base, isSite, current, earlier = []) {
  const lookup = new Lookup({ current: inventory("new", current), earlier: [inventory("old", earlier)] }, base, isSite);
  return (path, isPayload = false) => {
    const found = lookup.find(new URL(path, "https://host"), isPayload);
    return found && (found.redirect ?? `${found.file.stamp} ${found.file.url}`);
  };
}

test("a site's pages are found however they are typed, and nothing of a site below it is", () => {
  const find = finder(
    "/",
    true,
    ["", "c/caf%C3%A9/", "ruby/code.bin"],
    ["", "gone/", "gone/payload-1.txt", "_next/a.js"],
  );
  expect(find("/?a=1")).toBe("new ");
  expect(find("/c/café/index.html")).toBe("new c/caf%C3%A9/");
  expect(find("/c/caf%c3%a9?a=1")).toBe("/c/caf%c3%a9/?a=1");
  expect(find("/gone/payload-1.txt")).toBe("old gone/payload-1.txt");
  expect(find("/_next/a.js")).toBe("old _next/a.js");
  for (const path of ["/ruby", "/ruby/", "/ruby/ruby/code.bin", "/gone/"]) expect(find(path)).toBeNull();
  expect(finder("/ruby/", true, [""])("/rubyx/")).toBeNull();
});

test("the server's pages, payloads and media are told apart, and a project that has closed is gone", () => {
  const find = finder("/", false, ["review", "review?_rsc", "api/media?name=a+b.png"], ["api/courses/c/projects/p"]);
  expect(find("/review/?deck=1")).toBe("new review");
  expect(find("/review?deck=1&_rsc=x", true)).toBe("new review?_rsc");
  expect(find("/api/media?name=a%20b.png")).toBe("new api/media?name=a+b.png");
  expect(find("/api/media?name=other.png")).toBeNull();
  expect(find("/api/courses/c/projects/p")).toBeNull();
});

test("a kept sound is served by range", async () => {
  const part = await withRange(new Request("https://host", { headers: { range: "bytes=2-" } }), new Response("abcde"));
  expect([part.status, part.headers.get("content-range"), await part.text()]).toEqual([206, "bytes 2-4/5", "cde"]);
});
