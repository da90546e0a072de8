import type { ReactNode } from "react";
import { ACCOUNT_LIMITS, type Profile } from "@/engine/accounts/credentials";
import type { Field } from "../actions/actions";
import { Input } from "../kit/form";

const VERBATIM = { autoCapitalize: "off", autoCorrect: "off", spellCheck: false, required: true };

export const Username = ({ name, hint }: { name: string; hint?: string }): ReactNode => (
  <Input label="Username" name={name} autoComplete="username" hint={hint} {...VERBATIM} />
);

export const ClassCode = ({ name }: { name: string }): ReactNode => (
  <Input label="Class code" name={name} autoComplete="off" placeholder="XXXXX-XXXXX" {...VERBATIM} />
);

export const Password = ({ label = "Password", name }: { label?: string; name: string }): ReactNode => (
  <Input label={label} name={name} type="password" autoComplete="current-password" required />
);

export const NewPassword = ({ label = "Password", name }: { label?: string; name: string }): ReactNode => (
  <Input
    label={label}
    name={name}
    type="password"
    autoComplete="new-password"
    required
    hint={`At least ${ACCOUNT_LIMITS.minPassword} characters.`}
  />
);

export const ProfileFields = ({ field, name }: { field: Field<keyof Profile>; name?: string }): ReactNode => (
  <>
    <Input label="Your name" name={field("name")} autoComplete="name" defaultValue={name} required />
    <Username name={field("username")} hint="You sign in with it. No email address is needed." />
    <NewPassword name={field("password")} />
  </>
);
