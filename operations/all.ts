export * from "./accounts/operations";
export * from "./classes/operations";
export * from "./classes/pages";
export * from "./learner";
export * from "./offline/operations";
export * from "./studio/operations";
export * from "./studio/pages";
