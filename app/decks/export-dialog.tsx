import { type ReactNode, useState } from "react";
import { asPath } from "@/engine/decks/names";
import type { ExportFormat } from "@/operations/jobs";
import { DownloadButton } from "@/ui/actions/download-button";
import { apiUrl } from "@/ui/client/api";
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
  const [format, setFormat] = useState<ExportFormat>("apkg");
  const contents =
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
          hint={`${contents} A course's cards go in once you have started them.`}
          onChange={({ target }) => setFormat(target.value as ExportFormat)}
        />
        <Actions>
          <DownloadButton variant="primary" url={apiUrl("GET /api/export", { query: { format, deck } })}>
            Download
          </DownloadButton>
        </Actions>
      </Stack>
    </Dialog>
  );
}
