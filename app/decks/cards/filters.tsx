"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import type { CardSearch } from "@/engine/decks/actions";
import { MAX_SEARCH_LENGTH } from "@/engine/review/sizes";
import { browseUrl } from "@/engine/urls";
import { useRouter } from "@/ui/client/navigation";
import { Input, Select } from "@/ui/kit/form";
import styles from "./browser.module.css";

const DEBOUNCE_MS = 250;

const FILTER_LABELS: Record<NonNullable<CardSearch["show"]>, string> = {
  due: "Due",
  new: "New",
  learning: "Learning",
  review: "In review",
  suspended: "Suspended",
  buried: "Buried",
  leech: "Leeches",
  deleted: "Deleted",
};
const ORDER_LABELS: Record<CardSearch["order"], string> = {
  added: "Latest",
  due: "Soonest due",
  lapses: "Most lapses",
  difficulty: "Hardest",
};

interface Props {
  search: CardSearch;
  decks: (readonly [id: string, name: string])[];
  tags: string[];
}

export function Filters({ search, decks, tags }: Props): ReactNode {
  const router = useRouter();
  const [values, setValues] = useState(search);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  const field = (name: keyof CardSearch, delayMs = 0) => ({
    value: values[name] ?? "",
    onChange({ target }: { target: { value: string } }): void {
      const next = { ...values, [name]: target.value };
      setValues(next);
      clearTimeout(timer.current);
      timer.current = setTimeout(() => router.replaceQuery(browseUrl(next)), delayMs);
    },
  });
  return (
    <search className={styles.filters}>
      <Input label="Search cards" type="search" maxLength={MAX_SEARCH_LENGTH} {...field("q", DEBOUNCE_MS)} />
      <Select label="Deck" options={[["", "All decks"], ...decks]} {...field("deck")} />
      <Input label="Tag" suggestions={tags} maxLength={MAX_SEARCH_LENGTH} {...field("tag", DEBOUNCE_MS)} />
      <Select label="Show" options={[["", "All cards"], ...Object.entries(FILTER_LABELS)]} {...field("show")} />
      <Select label="Order" options={Object.entries(ORDER_LABELS)} {...field("order")} />
    </search>
  );
}
