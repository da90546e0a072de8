import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ClassCode, Password, Username } from "@/ui/accounts/fields";
import { ActionForm } from "@/ui/actions/actions";
import { load, type RouteProps } from "@/ui/client/load";
import { Aside, Inline, Section } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Page } from "@/ui/kit/page-frame";
import { ByCode } from "./by-code";
import { ByLink } from "./by-link";
import { SignInFrame } from "./sign-in-frame";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage(props: RouteProps<"GET /sign-in">): Promise<ReactNode> {
  const page = await load("GET /sign-in", props);
  if (page.by === "nothing") redirect(page.next);
  return (
    <Page>
      {page.by === "link" ? <ByLink {...page} /> : page.by === "code" ? <ByCode {...page} /> : <ByPassword {...page} />}
    </Page>
  );
}

function ByPassword({ next, hasAccounts }: { next: string; hasAccounts: boolean }): ReactNode {
  if (!hasAccounts) {
    return (
      <SignInFrame title="Sign in" lead="There is no account here yet.">
        <p>
          To make the first one, open the one-time link that the server printed when it started. If that is gone, run{" "}
          <code>eigenclass reset-password</code> for another.
        </p>
      </SignInFrame>
    );
  }
  return (
    <SignInFrame title="Sign in">
      <ActionForm route="POST /api/sign-in" body={{ kind: "password", next }} verb="Sign in">
        {(field) => (
          <>
            <Username name={field("username")} />
            <Password name={field("password")} />
          </>
        )}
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
    </SignInFrame>
  );
}
