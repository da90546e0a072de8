import type { ReactNode } from "react";

const PATHS = {
  play: "M5 3.2v9.6L13 8z",
  stop: "M4 4h8v8H4z",
  check: "m3 8.5 3.2 3.2L13 4.5",
  cross: "m4 4 8 8m0-8-8 8",
  up: "m4 10 4-4 4 4",
  down: "m4 6 4 4 4-4",
  right: "M3 8h10M9 4l4 4-4 4",
  search: "M7 2.2a4.8 4.8 0 1 0 0 9.6 4.8 4.8 0 0 0 0-9.6zm3.5 8.3L14 14",
  more: "M3 8a.6.6 0 1 0 0-.01M8 8a.6.6 0 1 0 0-.01M13 8a.6.6 0 1 0 0-.01",
  plus: "M8 3v10M3 8h10",
  grip: "M3 5h10M3 8h10M3 11h10",
  clock: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zm0 3v3.2l2 1.3",
  warning: "M8 2.2 1.8 13.4h12.4zM8 6.6v3m0 1.9v.01",
  theme: "M13.6 9.8A6 6 0 1 1 6.2 2.4a5 5 0 0 0 7.4 7.4z",
};

export function Icon({ name }: { name: keyof typeof PATHS }): ReactNode {
  const isSolid = name === "play" || name === "stop";
  return (
    <svg
      aria-hidden="true"
      viewBox="0 0 16 16"
      width="1.1em"
      height="1.1em"
      fill={isSolid ? "currentColor" : "none"}
      stroke="currentColor"
      strokeWidth="1.6"
      strokeLinecap="round"
      strokeLinejoin="round"
      style={{ flex: "none" }}
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
