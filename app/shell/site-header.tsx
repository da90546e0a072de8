import type { ReactNode } from "react";
import { pageConfig } from "@/ui/client/config";
import { Link, NavLink } from "@/ui/kit/link";
import { Menu } from "@/ui/kit/menu";
import { SaveStatus } from "./save-status";
import { SearchButton } from "./search-button";
import { SignOutButton } from "./sign-out-button";
import styles from "./site-header.module.css";
import { ThemeButton } from "./theme-button";
import { ViewerName } from "./viewer-name";

type NavItem = readonly [href: string, name: string, audience?: "staff"];

/** The same for everyone. The style sheet hides what is not `data-for` the viewer's role. */
export function SiteHeader(): ReactNode {
  const { isClassroom, site } = pageConfig();
  // In the bar where there is room, and otherwise in the menu.
  const items: NavItem[] = [
    ["/stats", "Stats"],
    ["/playground", "Playground"],
  ];
  if (!site) items.push(["/studio", "Studio", "staff"]);
  if (isClassroom) items.push(["/classes", "Classes"]);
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
        <SaveStatus />
        <div data-for="users" className={styles.group}>
          <nav aria-label="Main" className={styles.nav}>
            <NavLink href="/" section={["/courses", "/glossary", "/old-advice", "/placement", "/practice", "/finish"]}>
              Learn
            </NavLink>
            <NavLink href="/review">Review</NavLink>
            <NavLink href="/decks" section="/decks">
              Decks
            </NavLink>
            {items.map(([href, name, audience]) => (
              <NavLink key={href} href={href} section={href} data-for={audience} className={styles.whenWide}>
                {name}
              </NavLink>
            ))}
          </nav>
          <SearchButton />
        </div>
        <ThemeButton />
        <div data-for="users" className={styles.group}>
          <Menu label="More">
            {isClassroom && (
              <p className={styles.viewer}>
                <ViewerName />
              </p>
            )}
            {items.map(([href, name, audience]) => (
              <NavLink key={href} href={href} data-for={audience} className={styles.whenNarrow}>
                {name}
              </NavLink>
            ))}
            {!isClassroom && !site && <NavLink href="/classes">Classes</NavLink>}
            {isClassroom && (
              <NavLink href="/people" data-for="administrator">
                People
              </NavLink>
            )}
            <NavLink href="/settings">Settings</NavLink>
            {isClassroom && <SignOutButton />}
          </Menu>
        </div>
      </div>
    </header>
  );
}
