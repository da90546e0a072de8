import type { ReactNode } from "react";
import { groupBy } from "@/engine/group";
import { SNIPPETS, type Snippet } from "@/engine/studio/snippets";
import { Button } from "@/ui/kit/button";
import { Menu } from "@/ui/kit/menu";
import styles from "./insert-menu.module.css";

export function InsertMenu({ onInsert }: { onInsert(snippet: Snippet): void }): ReactNode {
  return (
    <Menu label="Insert" text="Insert">
      <div className={styles.snippets}>
        {[...groupBy(SNIPPETS, ({ group }) => group)].map(([group, snippets]) => (
          <fieldset key={group}>
            <legend className="eyebrow">{group}</legend>
            {snippets.map((snippet) => (
              <Button key={snippet.label} variant="quiet" onClick={() => onInsert(snippet)}>
                {snippet.label}
              </Button>
            ))}
          </fieldset>
        ))}
      </div>
    </Menu>
  );
}
