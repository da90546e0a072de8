// The operations that a lone learner needs. Neither they nor their imports may use Node.

export * from "./cards/operations";
export * from "./cards/pages";
export * from "./courses/operations";
export * from "./courses/pages";
export * from "./home/operations";
export * from "./practice/operations";
export * from "./progress/operations";
export * from "./review/operations";
export * from "./settings/operations";
export * from "./storage/operations";
export * from "./transfer/operations";
