import type { Nodes, Root } from "hast";
import type { ReactNode } from "react";
import { exampleProgram } from "@/engine/course/example-program";
import { proseText } from "@/engine/course/plain-text";
import { stdinOfNote } from "@/engine/decks/from-code";
import panel from "@/ui/kit/panel.module.css";
import { Steps, StepThroughButton } from "@/ui/steps/steps";
import { useSteps } from "@/ui/steps/use-steps";

const childrenOf = (node: Nodes): Nodes[] => ("children" in node ? node.children : []);

function rubyIn(node: Nodes): string[] {
  const isRuby = node.type === "element" && [node.properties.className].flat().includes("language-ruby");
  return isRuby ? [proseText(node)] : childrenOf(node).flatMap(rubyIn);
}

/** Steps through the code of a "What does this print?" card. */
export function NoteSteps({ front }: { front: Root }): ReactNode {
  const [source = ""] = rubyIn(front);
  const steps = useSteps(exampleProgram({ source, stdin: stdinOfNote(source) }, []));
  if (!source) return null;
  return (
    <>
      <div className={panel.toolbar}>
        <StepThroughButton steps={steps} />
      </div>
      <Steps steps={steps} />
    </>
  );
}
