import { headers } from "next/headers";
import type { ReactNode } from "react";
import { formatCode, joinPath } from "@/engine/classes/join-code";
import { ActionButton } from "@/ui/actions/actions";
import { Actions, Section } from "@/ui/kit/blocks";
import { LinkField } from "@/ui/kit/link-field";
import styles from "./class.module.css";

export async function JoinSection({ classId, code }: { classId: string; code: string | null }): Promise<ReactNode> {
  const target = { route: "POST /api/classes/[class]", params: { class: classId } } as const;
  return (
    <Section
      title="Joining"
      lead={code ? "Anyone with the link or the code can make an account and join." : "Nobody can join just now."}
    >
      {code && (
        <div className={styles.joining}>
          <p>
            Class code <strong>{formatCode(code)}</strong>
          </p>
          <LinkField label="Link to join" path={joinPath(code)} likelyHost={(await headers()).get("host") ?? ""} />
        </div>
      )}
      <Actions>
        <ActionButton
          {...target}
          body={{ kind: "code", isOpen: true }}
          label="New code"
          title="Make a new code?"
          verb="Make a new code"
        >
          <p>
            {code
              ? "The present link and code stop working. Those who have joined stay."
              : "Learners can then join again."}
          </p>
        </ActionButton>
        {code && (
          <ActionButton
            {...target}
            body={{ kind: "code", isOpen: false }}
            label="Revoke code"
            title="Revoke the link and the code?"
            verb="Revoke"
          >
            <p>Nobody can join until you make a new code. Those who have joined stay.</p>
          </ActionButton>
        )}
      </Actions>
    </Section>
  );
}
