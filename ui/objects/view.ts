/** The call that a diagram follows. An empty or unknown receiver stands for the first object drawn. */
export interface FollowedCall {
  receiver: string;
  call: string;
}

/** What the learner has chosen to see in a diagram. */
export interface DiagramView extends FollowedCall {
  draw: string[];
}

export const NO_VIEW: DiagramView = { draw: [], receiver: "", call: "" };
