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
import { LabelledCode } from "./labelled-code";
import { isBlank, type StoredForm, storedForms } from "./stored-forms";
import { type FormControl, nextKey, useExerciseForm } from "./use-exercise-form";

interface Props {
  courseId: string;
  lesson: LessonRef;
  /** Which lesson a stored form belongs to. */
  ownerOf(lesson: LessonRef): "this" | "other" | "removed";
  /** Saves the lesson, so that the new exercise's id is not one that was just typed. */
  prepare(): Promise<unknown>;
  onAdd(mdx: string): void;
  onClose(): void;
}

export function ExerciseDialog(props: Props): ReactNode {
  const { courseId, ownerOf, onClose } = props;
  const open = (key?: string): { stored?: StoredForm; others: StoredForm[] } => {
    const forms = storedForms(courseId).filter(({ lesson }) => ownerOf(lesson) !== "other");
    const stored = forms.find((form) => (key ? form.key === key : ownerOf(form.lesson) === "this"));
    return { stored, others: forms.filter((form) => form !== stored) };
  };
  const [{ stored, others }, setOpened] = useState(open);
  return (
    <Dialog key={stored?.key} title="Build an exercise" wide onClose={onClose}>
      {others.length > 0 && (
        <div className={styles.otherForms}>
          <Aside>Also kept for later:</Aside>
          {others.map(({ key, values }) => (
            <Button key={key} onClick={() => setOpened(open(key))}>
              <span>
                Open “<InlineCode text={values.title.trim() || "Untitled"} />”
              </span>
            </Button>
          ))}
        </div>
      )}
      <Fields {...props} stored={stored} />
    </Dialog>
  );
}

function Fields({ courseId, lesson, stored, prepare, onAdd, onClose }: Props & { stored?: StoredForm }): ReactNode {
  const form = useExerciseForm(courseId, lesson, stored, prepare);
  const [isConfirming, setConfirming] = useState(false);
  const { values, change, trial, isFresh, isBusy } = form;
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
          value={values.title}
          onChange={({ target }) => change({ title: target.value })}
        />
        <TextArea
          label="Prompt"
          required
          maxLength={FORM_LIMITS.proseCharacters}
          hint="What the learner is to write. Put `backticks` around code."
          value={values.prompt}
          onChange={({ target }) => change({ prompt: target.value })}
        />
        <div className={styles.pair}>
          <LabelledCode
            label="Starter"
            hint="What the learner's editor opens with. It may be empty."
            isLong
            value={values.starter}
            onChange={(starter) => change({ starter })}
            onSubmit={run}
          />
          <LabelledCode
            label="Solution"
            hint="A right answer. Learners see it only when they ask."
            isLong
            marks={marks}
            value={values.solution}
            onChange={(solution) => change({ solution })}
            onSubmit={run}
          />
        </div>

        <Checks form={form} />
        <Hints form={form} />
        <Checkbox
          label="Make it a flashcard too"
          hint="It then comes back for review."
          checked={values.isCard}
          onChange={({ target }) => change({ isCard: target.checked })}
        />
        <StatusMessage error={form.error} />
        <Actions>
          <Button type="submit" variant="primary" unavailable={isBusy}>
            Add to the lesson
          </Button>
          <Button onClick={onClose}>Keep it for later</Button>
          {!isBlank(values) && (
            <Button variant="quiet" onClick={() => setConfirming(true)}>
              Discard
            </Button>
          )}
        </Actions>
      </Form>
      {isConfirming && (
        <FormDialog
          title="Discard this form?"
          verb="Discard"
          error=""
          onSubmit={discard}
          onClose={() => setConfirming(false)}
        >
          <p>What you typed into it is deleted for good.</p>
        </FormDialog>
      )}
    </>
  );
}

function Hints({ form: { values, change } }: { form: FormControl }): ReactNode {
  return (
    <fieldset className={styles.group}>
      <legend>Hints</legend>
      <Aside>Learners open them one at a time. An empty one is left out.</Aside>
      {values.hints.map(({ key, text }, at) => (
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
          unavailable={values.hints.length >= FORM_LIMITS.hints}
          onClick={() => change(({ hints }) => ({ hints: [...hints, { key: nextKey(hints), text: "" }] }))}
        >
          <Icon name="plus" /> Add a hint
        </Button>
      </Actions>
    </fieldset>
  );
}
