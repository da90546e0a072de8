"use client";

import type { ReactNode } from "react";
import { useData } from "@/ui/client/use-data";
import { WhenLoaded } from "@/ui/kit/loading";
import { DeckList } from "./deck-list";

export function Decks(): ReactNode {
  const loaded = useData("GET /api/decks", {}, { isOverview: true });
  return <WhenLoaded {...loaded}>{({ rows }) => <DeckList rows={rows} />}</WhenLoaded>;
}
