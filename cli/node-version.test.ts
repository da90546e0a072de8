import semver from "next/dist/compiled/semver";
import { expect, test } from "vitest";
import { engines } from "../package.json";
import { packages } from "../package-lock.json";
import { isSupportedNode } from "./node-version.js";

const VERSIONS = Array.from({ length: 12 * 30 }, (_, index) => `${18 + Math.floor(index / 30)}.${index % 30}.0`);

test("the check accepts the versions that package.json does", () => {
  expect(VERSIONS.filter(isSupportedNode)).toEqual(
    VERSIONS.filter((version) => semver.satisfies(version, engines.node)),
  );
});

test("every required package accepts every version that the check does", () => {
  const incompatible = Object.entries(packages).filter(
    ([, { engines, optional }]) =>
      !optional &&
      VERSIONS.some((version) => isSupportedNode(version) && !semver.satisfies(version, engines?.node ?? "*")),
  );
  // Only `prisma dev` loads the first, and nothing here runs that. The second runs only in browsers.
  expect(incompatible.map(([path]) => path)).toEqual([
    "node_modules/@prisma/streams-local",
    "node_modules/@sqlite.org/sqlite-wasm",
  ]);
});
