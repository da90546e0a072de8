import type { ReactNode } from "react";
import type { ResultOf } from "@/operations/types";
import { ActionButton } from "@/ui/actions/actions";
import { DateTime } from "@/ui/classes/date-time";
import { Aside, Rows, Section } from "@/ui/kit/blocks";

type OpenLink = ResultOf<"GET /people">["links"][number];

/** Setup links are not listed, since they stop working once an account exists. */
const LISTS = [
  { kind: "invitation", title: "Open invitations", question: "Revoke this invitation?" },
  { kind: "reset", title: "Open reset links", question: "Revoke this reset link?" },
] as const;

export function OpenLinks({ links }: { links: OpenLink[] }): ReactNode {
  return LISTS.map(({ kind, title, question }) => {
    const listed = links.filter((link) => link.kind === kind);
    return (
      listed.length > 0 && (
        <Section key={kind} title={title}>
          <Rows label={title}>
            {listed.map((link) => (
              <LinkRow key={link.hash} link={link} question={question} />
            ))}
          </Rows>
        </Section>
      )
    );
  });
}

function LinkRow({ link, question }: { link: OpenLink; question: string }): ReactNode {
  const { hash, user, maker, expiresMs } = link;
  const name = user?.name ?? link.label;
  return (
    <li>
      <div>
        {name}
        <Aside>
          {user && (
            <>
              <bdi>{user.username}</bdi> ·{" "}
            </>
          )}
          {user && maker && (
            <>
              Made by <bdi>{maker}</bdi> ·{" "}
            </>
          )}
          Expires <DateTime ms={expiresMs} />
        </Aside>
      </div>
      <div>
        <ActionButton
          route="POST /api/people"
          body={{ kind: "revoke", id: hash }}
          itemName={name}
          title={question}
          verb="Revoke"
          variant="quiet"
        >
          <p>The link for {name} stops working.</p>
        </ActionButton>
      </div>
    </li>
  );
}
