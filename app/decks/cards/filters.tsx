"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { CardSearch } from "@/engine/decks/actions";
import { browseUrl } from "@/engine/urls";
import { Input, Select } from "@/ui/kit/form";
import styles from "./browser.module.css";

const TYPING_PAUSE_MS = 250;

const SHOWN: Record<NonNullable<CardSearch["show"]>, string> = {
  due: "Due",
  new: "New",
  learning: "Learning",
  review: "In review",
  suspended: "Suspended",
  buried: "Buried",
  leech: "Leeches",
  deleted: "Deleted",
};
const ORDERS: Record<CardSearch["order"], string> = {
  added: "Latest",
  due: "Soonest due",
  lapses: "Most lapses",
  difficulty: "Hardest",
};

interface Props {
  search: CardSearch;
  longestSearch: number;
  decks: (readonly [id: string, name: string])[];
  tags: string[];
}

export function Filters({ search, longestSearch, decks, tags }: Props): ReactNode {
  const router = useRouter();
  const [chosen, setChosen] = useState(search);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  const field = (name: keyof CardSearch, delayMs = 0) => ({
    value: chosen[name] ?? "",
    onChange({ target }: { target: { value: string } }): void {
      const next = { ...chosen, [name]: target.value };
      setChosen(next);
      clearTimeout(timer.current);
      timer.current = setTimeout(() => router.replace(browseUrl(next), { scroll: false }), delayMs);
    },
  });
  return (
    <search className={styles.filters}>
      <Input label="Search cards" type="search" maxLength={longestSearch} {...field("q", TYPING_PAUSE_MS)} />
      <Select label="Deck" options={[["", "All decks"], ...decks]} {...field("deck")} />
      <Input label="Tag" suggestions={tags} maxLength={longestSearch} {...field("tag", TYPING_PAUSE_MS)} />
      <Select label="Show" options={[["", "All cards"], ...Object.entries(SHOWN)]} {...field("show")} />
      <Select label="Order" options={Object.entries(ORDERS)} {...field("order")} />
    </search>
  );
}
