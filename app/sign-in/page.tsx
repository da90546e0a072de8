import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { name } from "@/engine/input";
import { ClassCode, Password, Username } from "@/ui/accounts/fields";
import { ActionForm } from "@/ui/actions/actions";
import { Aside, Inline, Section } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Page } from "@/ui/kit/page-frame";
import { openVisit, type QueryProps } from "../backend";
import { ByCode } from "./by-code";
import { ByLink } from "./by-link";
import { destination } from "./destination";
import { Door } from "./door";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const [{ viewer, isClassroom }, query] = await Promise.all([openVisit(), searchParams]);
  const [token, code] = [query.link, query.join].map((value) => name.safeParse(value).data);
  const next = destination(query.next);
  if (!isClassroom || (viewer && !token && !code)) redirect(next);
  return <Page>{token ? <ByLink token={token} /> : code ? <ByCode code={code} /> : <ByPassword next={next} />}</Page>;
}

async function ByPassword({ next }: { next: string }): Promise<ReactNode> {
  const { store } = await openVisit();
  if (!(await store.accounts.exist())) {
    return (
      <Door title="Sign in" lead="There is no account here yet.">
        <p>
          To make the first one, open the one-time link that the server printed when it started. If that is gone, run{" "}
          <code>eigenclass reset-password</code> for another.
        </p>
      </Door>
    );
  }
  return (
    <Door title="Sign in">
      <ActionForm address="/api/sign-in" body={{ kind: "password", next }} verb="Sign in">
        <Username />
        <Password />
      </ActionForm>
      <Aside>Forgotten your password? Your instructor or the administrator can give you a link to set a new one.</Aside>
      <Section title="New here?" lead="Your instructor has a link or a code for you.">
        <form action="/sign-in">
          <Inline>
            <ClassCode name="join" />
            <Button type="submit">Join</Button>
          </Inline>
        </form>
      </Section>
    </Door>
  );
}
