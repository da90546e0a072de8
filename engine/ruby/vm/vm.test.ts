import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readManifest } from "../hosts/node";
import { STACK_BASE } from "./c-api";
import { Library } from "./library";
import { unpackSnapshot } from "./snapshot";
import { Vm } from "./vm";

const read = (file) => readFileSync(`dist/ruby/${readManifest("dist/ruby")[file].name}`);

test("a VM in a used memory has the same bytes as one in a new memory", () => {
  const code = new WebAssembly.Module(read("code"));
  const { snapshot, libraryIndex } = unpackSnapshot(new Uint8Array(read("memory")));
  const library = new Library(libraryIndex);
  const dataOf = ({ machine }) => Buffer.from(machine.c.memory.buffer, STACK_BASE);

  const used = new Vm(code, library, snapshot);
  const data = dataOf(used);
  // The step is prime, so that every position in a block is once its only byte that is set.
  for (let offset = data.length - 1; offset >= 0; offset -= 1009) data[offset] = 0x80;
  const reused = new Vm(code, library, snapshot, used);

  expect(reused.machine).toBe(used.machine);
  expect(dataOf(reused).equals(dataOf(new Vm(code, library, snapshot)))).toBe(true);
});
