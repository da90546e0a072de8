"use client";

import { type ReactNode, useState } from "react";
import { DECK_FILE_LIMITS } from "@/engine/decks/deck-file";
import type { ParseOptions } from "@/engine/decks/text/options";
import { reviewUrl } from "@/engine/urls";
import type { JobEnd } from "@/operations/jobs";
import { JobProgressView } from "@/ui/actions/job-progress";
import { markReturning } from "@/ui/client/returning";
import { useJob } from "@/ui/client/use-job";
import { Actions, Aside, Section, Stack, StatusMessage } from "@/ui/kit/blocks";
import { FileButton } from "@/ui/kit/form";
import { ButtonLink } from "@/ui/kit/link";
import styles from "./import.module.css";
import { type Options, OptionsForm } from "./options-form";
import { ParseChoices } from "./parse-choices";
import { PasteButton } from "./paste-button";
import { ImportSummary, PreviewTable, SkippedList, WarningList } from "./report";

export function Importer(): ReactNode {
  const job = useJob("POST /api/import");
  const [file, setFile] = useState<File | null>(null);
  const [options, setOptions] = useState<Options>({});
  const [end, setEnd] = useState<JobEnd<"import"> | null>(null);
  const [isImporting, setImporting] = useState(false);

  const send = async (newFile: File, newOptions: Options, preview: boolean): Promise<void> => {
    setFile(newFile);
    setOptions(newOptions);
    setImporting(!preview);
    setEnd(null);
    if (newFile.size > DECK_FILE_LIMITS.packageBytes)
      return setEnd({
        error: `This file is larger than ${DECK_FILE_LIMITS.packageBytes / 1e9} GB, the limit. Export it from Anki one deck at a time.`,
      });
    const query = { fileName: newFile.name, ...(newOptions as ParseOptions), preview: preview ? "1" : undefined };
    const ended = await job.start({ query, file: newFile });
    if (ended) setEnd(ended);
    if (ended && "result" in ended && !preview) markReturning(true);
  };
  const choose = (newFile: File): Promise<void> => send(newFile, {}, true);
  const report = end && "result" in end ? end.result : null;
  const failure = end && "error" in end ? end : null;
  const question = failure?.question;
  const isText = file !== null && !/\.(apkg|colpkg)$/i.test(file.name);

  return (
    <Stack>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the button inside does the same by keyboard */}
      <div
        className={styles.drop}
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          const [dropped] = event.dataTransfer.files;
          if (dropped) void choose(dropped);
        }}
      >
        <Actions>
          <FileButton variant={file ? "plain" : "primary"} onFile={choose}>
            {file ? "Choose another file" : "Choose a file"}
          </FileButton>
          <PasteButton onPaste={(pasted, deck) => send(pasted, { deck }, true)} />
        </Actions>
        <Aside>
          {file?.name ??
            "Or drop a file here: an Anki package (.apkg, .colpkg), or text from Anki, Quizlet or a spreadsheet."}
        </Aside>
      </div>
      <JobProgressView progress={job.progress} label={isImporting ? "Importing" : "Reading"} onCancel={job.cancel} />
      <StatusMessage error={question ? "" : failure?.error}>
        {report && !report.preview && <ImportSummary report={report} />}
      </StatusMessage>
      {report && !report.preview && (
        <Actions>
          <ButtonLink variant="primary" href={reviewUrl({ deck: report.deckId ?? undefined })}>
            Study now
          </ButtonLink>
          <ButtonLink href="/decks">See the decks</ButtonLink>
        </Actions>
      )}

      {file && question && (
        <ParseChoices
          message={failure.error}
          choices={question.choices}
          onChoose={(value) => send(file, { ...options, [question.option]: value }, true)}
        />
      )}

      {file && report?.preview && (
        <Section title="Preview" lead={<ImportSummary report={report} />}>
          <PreviewTable report={report} />
        </Section>
      )}
      {report?.preview && <WarningList warnings={report.warnings} />}
      {report && <SkippedList skipped={report.skipped} />}

      {file && (report ? report.preview && report.cards > 0 : failure && isText) && (
        <OptionsForm
          options={options}
          report={report}
          isText={isText}
          onSend={(newOptions, isPreview) => send(file, newOptions, isPreview)}
        />
      )}
    </Stack>
  );
}
