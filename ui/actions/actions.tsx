import type { ReactNode } from "react";
import type { ActionRoute, BodyOf, ParamsOf } from "@/operations/types";
import { type ActionButtonProps, ActionButtonView, ActionFormView, type ActionProps } from "./action-views";

/** Returns its argument. A form names its fields through it, so that the compiler checks them against the body. */
export type Field<Name> = (name: Name) => string;

/** The member of a union of bodies that has this `kind`. */
type Variant<Body, Kind> = Body extends { kind: infer Kinds } ? (Kind extends Kinds ? Body : never) : Body;

export type TypedProps<Props, R extends ActionRoute, Kind> = Omit<Props, "route" | "params" | "body" | "children"> &
  ParamsOf<R> & {
    route: R;
    body?: { kind?: Kind } & Partial<Variant<BodyOf<R>, NoInfer<Kind>>>;
    children?: ReactNode | ((field: Field<keyof Variant<BodyOf<R>, NoInfer<Kind>>>) => ReactNode);
  };

/** A function cannot be passed to a client component, so it is called here. */
const render = (children: ReactNode | ((field: Field<PropertyKey>) => ReactNode)): ReactNode =>
  typeof children === "function" ? children(String) : children;

/** A form that runs an operation, and is then reset. */
export function ActionForm<R extends ActionRoute, const Kind>({
  children,
  ...props
}: TypedProps<ActionProps, R, Kind>): ReactNode {
  return <ActionFormView {...(props as ActionProps)}>{render(children)}</ActionFormView>;
}

/** A button that opens a dialog, runs an operation, and then refreshes the page. */
export function ActionButton<R extends ActionRoute, const Kind>({
  children,
  ...props
}: TypedProps<ActionButtonProps, R, Kind>): ReactNode {
  return <ActionButtonView {...(props as ActionButtonProps)}>{render(children)}</ActionButtonView>;
}
