import { concatBytes } from "../../bytes";
import { ByteReader, signed, unsigned } from "../vm/wasm-binary";

// WebAssembly instructions, each as a function of its operands.

export const END = [0x0b];
export const RETURN = [0x0f];
export const constant = (value: number): number[] => [0x41, ...signed(value)];
export const argument = (index: number): number[] => [0x20, index];
export const getGlobal = (index: number): number[] => [0x23, index];
export const setGlobal = (index: number, value: number[]): number[] => [...value, 0x24, index];
export const load = (address: number[]): number[] => [...address, 0x28, 2, 0];
export const store = (address: number[], value: number[]): number[] => [...address, ...value, 0x36, 2, 0];
export const plus = (value: number[], amount: number): number[] => [...value, ...constant(amount), 0x6a];
export const equals = (value: number[], other: number): number[] => [...value, ...constant(other), 0x46];
export const call = (target: number, ...values: number[][]): number[] => [...values.flat(), 0x10, ...unsigned(target)];
export const when = (condition: number[], ...body: number[][]): number[] => [
  ...condition,
  0x04,
  0x40,
  ...body.flat(),
  ...END,
];

export const setArgument = (index: number, value: number[]): number[] => [...value, 0x21, index];
export const constant64 = (value: number): number[] => [0x42, ...signed(value)];
export const load64 = (address: number[], offset = 0): number[] => [...address, 0x29, 3, ...unsigned(offset)];
export const store64 = (address: number[], offset: number, value: number[]): number[] => [
  ...address,
  ...value,
  0x37,
  3,
  ...unsigned(offset),
];
export const or64 = (first: number[], second: number[]): number[] => [...first, ...second, 0x84];
export const isNonZero64 = (value: number[]): number[] => [...value, ...constant64(0), 0x52];
export const isBelow = (value: number[], limit: number[]): number[] => [...value, ...limit, 0x49];
export const doWhile = (condition: number[], ...body: number[][]): number[] => [
  0x03,
  0x40,
  ...body.flat(),
  ...condition,
  0x0d,
  0,
  ...END,
];
export const widen = (value: number[]): number[] => [...value, 0xac];
export const drop = (value: number[]): number[] => [...value, 0x1a];
export const callPointer = (type: number, pointer: number, ...values: number[][]): number[] => [
  ...values.flat(),
  ...constant(pointer),
  0x11,
  ...unsigned(type),
  0,
];

/** A function body with no local variables. */
export const functionBody = (...instructions: number[][]): Uint8Array => concatBytes([[0], ...instructions, END]);

/** `body` with `instructions` inserted after its declarations of locals. */
export function startingWith(instructions: number[], body: Uint8Array): Uint8Array {
  const locals = new ByteReader(body);
  for (let left = locals.unsigned() * 2; left > 0; left--) locals.unsigned();
  return concatBytes([body.subarray(0, locals.offset), instructions, body.subarray(locals.offset)]);
}
