import type { Viewer } from "@/engine/accounts/viewer";
import { notFound } from "@/engine/request-error";
import type { Store } from "@/prisma/store/store";

type Params = Partial<Record<string, string>>;

const learnerShare = (store: Store, viewer: Viewer) => ({ viewer, learner: store.of(viewer.id) });

const authorShare = ({ studio }: Store, viewer: Viewer, { course = "" }: Params) => ({
  viewer,
  studio,
  courseId: course,
});

const teacherShare = async (store: Store, viewer: Viewer, params: Params) => ({
  viewer,
  taught: (await store.classes.open(params.class ?? "")) ?? notFound("That class is no longer there. Reload the page."),
  links: store.links,
  isAuthorOf: (course: string) => allows(store, viewer, "author", { course }),
});

/** The access rules, each with the share of the store that its handlers get. */
export const SHARES = {
  anyone: (store: Store, viewer: Viewer | null) => ({
    viewer,
    accounts: store.accounts,
    sessions: store.sessions,
    links: store.links,
    classWithCode: (code: string) => store.classes.findByCode(code),
    ping: () => store.ping(),
  }),
  /** Anyone who is signed in, on a shared page: one that depends on the courses alone, and is rendered once for all. */
  reader: () => ({ viewer: null }),
  /** Anyone who is signed in, on their own progress, cards and settings. */
  learner: learnerShare,
  /** Anyone who is signed in, on their own account. */
  account: (store: Store, viewer: Viewer) => ({
    ...learnerShare(store, viewer),
    sessions: store.sessions,
    account: {
      rename: (name: string) => store.accounts.rename(viewer.id, name),
      changePassword: (password: string) => store.accounts.changePassword(viewer.id, password),
      erase: () => store.accounts.erase(viewer.id),
      joinClass: (code: string) => store.classes.join(viewer.id, code),
      taughtClasses: () => store.classes.taughtBy(viewer),
    },
  }),
  instructor: ({ classes, studio }: Store, viewer: Viewer) => ({
    viewer,
    createClass: (name: string) => classes.create(viewer.id, name),
    courses: studio.courses,
  }),
  /** The instructor of the route's `[class]`. */
  teacher: teacherShare,
  /** The instructor who owns the route's `[course]`. */
  author: authorShare,
  "teaching-author": async (store: Store, viewer: Viewer, params: Params) => ({
    ...(await teacherShare(store, viewer, params)),
    ...authorShare(store, viewer, params),
  }),
  administrator: (store: Store, viewer: Viewer) => ({ viewer, store }),
};

export type Access = keyof typeof SHARES;
export type Share<Rule extends Access> = Awaited<ReturnType<(typeof SHARES)[Rule]>>;

/** The administrator passes every rule. So does the user of a server without accounts, who has that role. */
export async function allows(store: Store, viewer: Viewer | null, access: Access, params: Params): Promise<boolean> {
  if (access === "anyone" || viewer?.role === "administrator") return true;
  if (!viewer) return false;
  const isInstructor = viewer.role === "instructor";
  const teaches = async (): Promise<boolean> => (await store.classes.teacherOf(params.class ?? "")) === viewer.id;
  const wrote = async (): Promise<boolean> => (await store.studio.ownerOf(params.course ?? "")) === viewer.id;
  switch (access) {
    case "reader":
    case "learner":
    case "account":
      return true;
    case "instructor":
      return isInstructor;
    case "teacher":
      return isInstructor && teaches();
    case "author":
      return isInstructor && wrote();
    case "teaching-author":
      return isInstructor && (await teaches()) && wrote();
    case "administrator":
      return false;
  }
}
