// What turns a run into a result. It is loaded with Ruby, as a page has no use for it before.

export { ownClaims, updateClaims } from "@/engine/course/example-claims";
export { gradeCode } from "@/engine/grading/code";
export { gradeOrder } from "@/engine/grading/order";
export { failureOf } from "@/engine/ruby/failure";
