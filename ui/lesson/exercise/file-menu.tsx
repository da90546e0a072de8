import { type ReactNode, useState } from "react";
import type { AnswerFile } from "@/engine/grading/answer-files";
import { pathProblem } from "@/engine/grading/file-names";
import type { Task } from "@/engine/grading/task";
import { Input } from "@/ui/kit/form";
import { FormDialog } from "@/ui/kit/form-dialog";
import { Menu } from "@/ui/kit/menu";

interface Props {
  task: Task;
  files: AnswerFile[];
  /** The path of the file that is open. */
  current: string;
  onChange(files: AnswerFile[], options?: { keepsOld: true }): void;
  onOpen(path: string): void;
}

type Action = "add" | "rename" | "delete";

/** Adds, renames and deletes an answer's files. The main file always stays. */
export function FileMenu({ task, files, current, onChange, onOpen }: Props): ReactNode {
  const [action, setAction] = useState<Action | null>(null);
  const [error, setError] = useState("");
  const others = files.filter(({ path }) => path !== current);
  const show = (next: Action | null): void => {
    setError("");
    setAction(next);
  };

  const submitName = ({ name = "" }: Record<string, string>): void => {
    const path = name.trim().replace(/(\.rb)?$/, ".rb");
    const problem = /(^|\/)\.rb$/.test(path)
      ? "Type a name for the file."
      : pathProblem(path, action === "add" ? files : others, task.files);
    setError(problem ?? "");
    if (problem) return;
    const renamed = files.map((file) => (file.path === current ? { ...file, path } : file));
    onChange(action === "add" ? [...files, { path, source: "" }] : renamed);
    onOpen(path);
    show(null);
  };
  const submitDelete = (): void => {
    onChange(others, { keepsOld: true });
    show(null);
  };

  const dialog = { error, onClose: () => show(null) };
  // A gem's other files stand in a folder that is named after its main one.
  const folder = task.path.startsWith("lib/") ? task.path.replace(/\.rb$/, "/") : "";
  return (
    <>
      <Menu label="Add, rename or delete a file">
        <button type="button" onClick={() => show("add")}>
          New file
        </button>
        {current !== task.path && (
          <>
            <button type="button" onClick={() => show("rename")}>
              Rename this file
            </button>
            <button type="button" onClick={() => show("delete")}>
              Delete this file
            </button>
          </>
        )}
      </Menu>
      {(action === "add" || action === "rename") && (
        <FormDialog
          title={action === "add" ? "New file" : `Rename ${current}`}
          verb={action === "add" ? "Add" : "Rename"}
          onSubmit={submitName}
          {...dialog}
        >
          <Input
            label="Name"
            name="name"
            data-autofocus
            defaultValue={action === "add" ? folder : current}
            spellCheck={false}
            autoCapitalize="off"
            autoComplete="off"
            hint={`Only ${task.path} is run. It loads the other files with require_relative.`}
          />
        </FormDialog>
      )}
      {action === "delete" && (
        <FormDialog title={`Delete ${current}?`} verb="Delete" onSubmit={submitDelete} {...dialog}>
          <p>Your answer as it is now is kept as another version, under the editor.</p>
        </FormDialog>
      )}
    </>
  );
}
