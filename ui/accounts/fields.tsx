import type { ReactNode } from "react";
import { ACCOUNT_LIMITS } from "@/engine/accounts/credentials";
import { Input } from "../kit/form";

const VERBATIM = { autoCapitalize: "off", autoCorrect: "off", spellCheck: false, required: true };

export const Username = ({ hint }: { hint?: string }): ReactNode => (
  <Input label="Username" name="username" autoComplete="username" hint={hint} {...VERBATIM} />
);

export const ClassCode = ({ name }: { name: string }): ReactNode => (
  <Input label="Class code" name={name} autoComplete="off" placeholder="XXXXX-XXXXX" {...VERBATIM} />
);

export const Password = ({ label = "Password", name = "password" }: { label?: string; name?: string }): ReactNode => (
  <Input label={label} name={name} type="password" autoComplete="current-password" required />
);

export const NewPassword = ({ label = "Password" }: { label?: string }): ReactNode => (
  <Input
    label={label}
    name="password"
    type="password"
    autoComplete="new-password"
    required
    hint={`At least ${ACCOUNT_LIMITS.shortestPassword} characters.`}
  />
);

export const ProfileFields = ({ name }: { name?: string }): ReactNode => (
  <>
    <Input label="Your name" name="name" autoComplete="name" defaultValue={name} required />
    <Username hint="You sign in with it. No mail address is needed." />
    <NewPassword />
  </>
);
