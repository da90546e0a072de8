import type { ReactNode } from "react";
import { joinPath, UNKNOWN_CODE } from "@/engine/classes/join-code";
import { withQuery } from "@/engine/urls";
import type { ResultOf } from "@/operations/types";
import { ProfileFields } from "@/ui/accounts/fields";
import { PrivacyNotice } from "@/ui/accounts/privacy-notice";
import { ActionForm } from "@/ui/actions/actions";
import { Aside } from "@/ui/kit/blocks";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { SignInFrame } from "./sign-in-frame";

export function ByCode({ code, viewer, found }: Extract<ResultOf<"GET /sign-in">, { by: "code" }>): ReactNode {
  if (!found) {
    return (
      <Notice
        level={1}
        title="That code does not work"
        actions={<ButtonLink href={viewer ? "/classes" : "/sign-in"}>Try another code</ButtonLink>}
      >
        {UNKNOWN_CODE}
      </Notice>
    );
  }
  return (
    <SignInFrame title={`Join ${found.name}`} lead={`${found.teacher} teaches this class.`}>
      {viewer ? (
        <ActionForm route="POST /api/join" body={{ code }} verb="Join the class">
          <p>You are signed in as {viewer.name}.</p>
        </ActionForm>
      ) : (
        <>
          <ActionForm route="POST /api/sign-in" body={{ kind: "join", code }} verb="Create account and join">
            {(field) => <ProfileFields field={field} />}
          </ActionForm>
          <Aside>
            Have an account already? <Link href={withQuery("/sign-in", { next: joinPath(code) })}>Sign in to join</Link>
            .
          </Aside>
        </>
      )}
      <PrivacyNotice />
    </SignInFrame>
  );
}
