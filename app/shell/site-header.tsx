import type { ReactNode } from "react";
import type { Viewer, Visit } from "@/engine/accounts/viewer";
import { Link, NavLink } from "@/ui/kit/link";
import { Menu } from "@/ui/kit/menu";
import { SearchButton } from "./search-button";
import { SignOutButton } from "./sign-out-button";
import styles from "./site-header.module.css";
import { ThemeButton } from "./theme-button";

type NavItem = readonly [href: string, name: string];

export function SiteHeader({ viewer, isClassroom }: Pick<Visit, "viewer" | "isClassroom">): ReactNode {
  return (
    <header className={styles.header}>
      <a className={styles.skip} href="#content">
        Skip to content
      </a>
      <div className={styles.bar}>
        <Link href="/" className={styles.brand} aria-label="Eigenclass">
          <span className={styles.gem} />
          <span className={styles.wordmark}>Eigenclass</span>
        </Link>
        {viewer ? <Navigation viewer={viewer} isClassroom={isClassroom} /> : <ThemeButton />}
      </div>
    </header>
  );
}

function Navigation({ viewer, isClassroom }: { viewer: Viewer; isClassroom: boolean }): ReactNode {
  // In the bar where there is room, and otherwise in the menu.
  const items: NavItem[] = [
    ["/stats", "Stats"],
    ["/playground", "Playground"],
  ];
  if (viewer.role !== "learner") items.push(["/studio", "Studio"]);
  if (isClassroom) items.push(["/classes", "Classes"]);
  return (
    <>
      <nav aria-label="Main" className={styles.nav}>
        <NavLink href="/" section={["/courses", "/glossary", "/old-advice", "/placement"]}>
          Learn
        </NavLink>
        <NavLink href="/review">Review</NavLink>
        <NavLink href="/decks" section="/decks">
          Decks
        </NavLink>
        {items.map(([href, name]) => (
          <NavLink key={href} href={href} section={href} className={styles.whenWide}>
            {name}
          </NavLink>
        ))}
      </nav>
      <SearchButton />
      <ThemeButton />
      <Menu label="More">
        {isClassroom && <p className={styles.viewer}>{viewer.name}</p>}
        {items.map(([href, name]) => (
          <NavLink key={href} href={href} className={styles.whenNarrow}>
            {name}
          </NavLink>
        ))}
        {!isClassroom && <NavLink href="/classes">Classes</NavLink>}
        {isClassroom && viewer.role === "administrator" && <NavLink href="/people">People</NavLink>}
        <NavLink href="/settings">Settings</NavLink>
        {isClassroom && <SignOutButton />}
      </Menu>
    </>
  );
}
