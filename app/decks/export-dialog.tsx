import { type ReactNode, useState } from "react";
import { asPath } from "@/engine/decks/names";
import { withQuery } from "@/engine/urls";
import type { ExportFormat } from "@/operations/transfer/jobs";
import { DownloadButton } from "@/ui/actions/download-button";
import { Actions, Stack } from "@/ui/kit/blocks";
import { Dialog } from "@/ui/kit/dialog";
import { Select } from "@/ui/kit/form";

const FORMATS: [ExportFormat, string][] = [
  ["apkg", "Anki package (.apkg)"],
  ["csv", "Spreadsheet, with commas (.csv)"],
  ["tsv", "Spreadsheet, with tabs (.tsv)"],
  ["txt", "Anki text (.txt)"],
];

export function ExportDialog({ deck, onClose }: { deck: string | undefined; onClose(): void }): ReactNode {
  const [format, setFormat] = useState("apkg");
  const holds =
    format === "apkg"
      ? "With history, due dates, pictures and sound."
      : "The text, decks and tags, without history or media.";
  return (
    <Dialog title={`Export ${deck ? asPath(deck) : "all your cards"}`} onClose={onClose}>
      <Stack>
        <Select
          label="Format"
          options={FORMATS}
          value={format}
          hint={`${holds} A course's cards go in once you have started them.`}
          onChange={({ target }) => setFormat(target.value)}
        />
        <Actions>
          <DownloadButton variant="primary" address={withQuery("/api/export", { format, deck })}>
            Download
          </DownloadButton>
        </Actions>
      </Stack>
    </Dialog>
  );
}
