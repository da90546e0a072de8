"use client";

import { type ReactNode, useEffect, useState } from "react";
import { pageUserId } from "@/ui/client/storage";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import { SearchDialog } from "./search-dialog";

export function SearchButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const hasModifier = event.ctrlKey || event.metaKey;
      const isTyping = (event.target as Element).closest("input, textarea, select, [contenteditable]");
      if (
        event.defaultPrevented ||
        !pageUserId() ||
        !(hasModifier ? event.key === "k" : event.key === "/" && !isTyping)
      )
        return;
      event.preventDefault();
      setOpen(true);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  return (
    <>
      <Button variant="quiet" aria-label="Search" title="Search (press /)" onClick={() => setOpen(true)}>
        <Icon name="search" />
      </Button>
      {isOpen && <SearchDialog onClose={() => setOpen(false)} />}
    </>
  );
}
