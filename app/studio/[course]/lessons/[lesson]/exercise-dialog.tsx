import { type ReactNode, useMemo, useState } from "react";
import { FORM_LIMITS } from "@/engine/studio/exercise-form";
import { TEXT_LIMITS } from "@/engine/studio/limits";
import type { LessonRef } from "@/engine/studio/renames";
import type { LineMark } from "@/ui/code/editor";
import { Actions, Aside, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Dialog } from "@/ui/kit/dialog";
import { Checkbox, Form, Input, TextArea } from "@/ui/kit/form";
import { FormDialog } from "@/ui/kit/form-dialog";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { NO_MARKS } from "@/ui/ruby/failure";
import { Checks } from "./exercise-checks";
import styles from "./exercise-dialog.module.css";
import { isBlank, type KeptForm, keptForms } from "./kept-forms";
import { LabelledCode } from "./labelled-code";
import { type FormControl, nextKey, useExerciseForm } from "./use-exercise-form";

interface Props {
  courseId: string;
  lesson: LessonRef;
  /** Whether a kept form is this lesson's, another's, or that of a lesson which is gone. */
  standingOf(lesson: LessonRef): "own" | "foreign" | "orphan";
  /** Saves the lesson, so that the new exercise's id is not one that was just typed. */
  prepare(): Promise<unknown>;
  onAdd(mdx: string): void;
  onClose(): void;
}

export function ExerciseDialog(props: Props): ReactNode {
  const { courseId, standingOf, onClose } = props;
  const open = (key?: string): { kept?: KeptForm; others: KeptForm[] } => {
    const forms = keptForms(courseId).filter(({ lesson }) => standingOf(lesson) !== "foreign");
    const kept = forms.find((form) => (key ? form.key === key : standingOf(form.lesson) === "own"));
    return { kept, others: forms.filter((form) => form !== kept) };
  };
  const [{ kept, others }, setOpened] = useState(open);
  return (
    <Dialog key={kept?.key} title="Build an exercise" wide onClose={onClose}>
      {others.length > 0 && (
        <div className={styles.kept}>
          <Aside>Also kept for later:</Aside>
          {others.map(({ key, typed }) => (
            <Button key={key} onClick={() => setOpened(open(key))}>
              <span>
                Open “<InlineCode text={typed.title.trim() || "Untitled"} />”
              </span>
            </Button>
          ))}
        </div>
      )}
      <Fields {...props} kept={kept} />
    </Dialog>
  );
}

function Fields({ courseId, lesson, kept, prepare, onAdd, onClose }: Props & { kept?: KeptForm }): ReactNode {
  const form = useExerciseForm(courseId, lesson, kept, prepare);
  const [isAsking, setAsking] = useState(false);
  const { typed, change, trial, isFresh, isBusy } = form;
  const marks = useMemo(
    () => (isFresh && trial ? trial.uncheckedLines.map((line): LineMark => ({ line, kind: "note" })) : NO_MARKS),
    [isFresh, trial],
  );
  const run = (): void => void form.run();
  const add = async (): Promise<void> => {
    const mdx = await form.finish();
    if (mdx) onAdd(mdx);
  };

  const discard = (): void => {
    form.discard();
    onClose();
  };

  return (
    <>
      <Form onSubmit={add}>
        <Input
          label="Title"
          required
          maxLength={TEXT_LIMITS.title}
          value={typed.title}
          onChange={({ target }) => change({ title: target.value })}
        />
        <TextArea
          label="Prompt"
          required
          maxLength={FORM_LIMITS.proseCharacters}
          hint="What the learner is to write. Put `backticks` around code."
          value={typed.prompt}
          onChange={({ target }) => change({ prompt: target.value })}
        />
        <div className={styles.pair}>
          <LabelledCode
            label="Starter"
            hint="What the learner's editor opens with. It may be empty."
            isLong
            value={typed.starter}
            onChange={(starter) => change({ starter })}
            onSubmit={run}
          />
          <LabelledCode
            label="Solution"
            hint="A right answer. Learners see it only when they ask."
            isLong
            marks={marks}
            value={typed.solution}
            onChange={(solution) => change({ solution })}
            onSubmit={run}
          />
        </div>

        <Checks form={form} />
        <Hints form={form} />
        <Checkbox
          label="Make it a flashcard too"
          hint="It then comes back for review."
          checked={typed.isCard}
          onChange={({ target }) => change({ isCard: target.checked })}
        />
        <StatusMessage error={form.error} />
        <Actions>
          <Button type="submit" variant="primary" unavailable={isBusy}>
            Add to the lesson
          </Button>
          <Button onClick={onClose}>Keep it for later</Button>
          {!isBlank(typed) && (
            <Button variant="quiet" onClick={() => setAsking(true)}>
              Discard
            </Button>
          )}
        </Actions>
      </Form>
      {isAsking && (
        <FormDialog
          title="Discard this form?"
          verb="Discard"
          error=""
          onSubmit={discard}
          onClose={() => setAsking(false)}
        >
          <p>What you typed into it is deleted for good.</p>
        </FormDialog>
      )}
    </>
  );
}

function Hints({ form: { typed, change } }: { form: FormControl }): ReactNode {
  return (
    <fieldset className={styles.group}>
      <legend>Hints</legend>
      <Aside>Learners open them one at a time. An empty one is left out.</Aside>
      {typed.hints.map(({ key, text }, at) => (
        <TextArea
          key={key}
          label={`Hint ${at + 1}`}
          maxLength={FORM_LIMITS.proseCharacters}
          value={text}
          onChange={({ target }) => change(({ hints }) => ({ hints: hints.with(at, { key, text: target.value }) }))}
        />
      ))}
      <Actions>
        <Button
          unavailable={typed.hints.length >= FORM_LIMITS.hints}
          onClick={() => change(({ hints }) => ({ hints: [...hints, { key: nextKey(hints), text: "" }] }))}
        >
          <Icon name="plus" /> Add a hint
        </Button>
      </Actions>
    </fieldset>
  );
}
