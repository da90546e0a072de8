"use client";

import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { decodeSegment } from "@/engine/decode-url";
import { pageUrl, usePath } from "../client/navigation";
import type { ButtonVariant } from "./button";
import buttons from "./button.module.css";
import styles from "./link.module.css";

type Props = ComponentProps<"a"> & { href: string };

/** The router does nothing for the URL that it already shows, though the reader may have scrolled away from it. */
export function scrollIfCurrent(href: string): void {
  if (new URL(pageUrl(href), location.href).href !== location.href) return;
  const target = document.getElementById(decodeSegment(location.hash.slice(1)));
  if (target) target.scrollIntoView();
  else scrollTo(0, 0);
}

/** A lesson has dozens of links, so nothing is prefetched. A slow navigation shows a loading bar. */
export function Link({ href, children, ...rest }: Props): ReactNode {
  return (
    <NextLink prefetch={false} href={pageUrl(href)} onNavigate={() => scrollIfCurrent(href)} {...rest}>
      {children}
      <LoadingBar />
    </NextLink>
  );
}

function LoadingBar(): ReactNode {
  return useLinkStatus().pending && <span className={styles.loading} />;
}

export function ButtonLink({ variant = "plain", ...rest }: Props & { variant?: ButtonVariant }): ReactNode {
  return <Link className={`${buttons.button} ${buttons[variant]}`} {...rest} />;
}

export function NavLink({ section = [], ...rest }: Props & { section?: string | string[] }): ReactNode {
  const path = usePath();
  const isCurrent = path === rest.href || [section].flat().some((start) => path.startsWith(start));
  return <Link aria-current={isCurrent ? "page" : undefined} {...rest} />;
}
