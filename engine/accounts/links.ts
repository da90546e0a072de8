export type LinkKind = "setup" | "invitation" | "reset";

export const LINK_DAYS: Record<LinkKind, number> = { setup: 7, invitation: 7, reset: 2 };

export const linkPath = (token: string): string => `/sign-in?link=${token}`;
