"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { STUDIO_LIMITS } from "@/engine/studio/limits";
import { Actions, Aside, Stack, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Dialog } from "@/ui/kit/dialog";
import { FileButton } from "@/ui/kit/form";
import { sendFile } from "./send-file";

export function UploadButton(): ReactNode {
  const router = useRouter();
  const [upload, setUpload] = useState<{ file: File; error?: string; status?: number } | null>(null);
  const send = async (file: File, mode: "same" | "separate"): Promise<void> => {
    setUpload({ file });
    const reply = await sendFile("POST /api/studio?upload", { query: { upload: mode }, file }, STUDIO_LIMITS.zipBytes);
    if ("error" in reply) setUpload({ file, ...reply });
    else router.push(reply.result.next);
  };
  return (
    <>
      <FileButton accept=".zip" onFile={(file) => send(file, "same")}>
        Upload a ZIP
      </FileButton>
      {upload && (
        <Dialog title="Upload a course" onClose={() => setUpload(null)}>
          <Stack>
            <StatusMessage error={upload.error}>{`Uploading ${upload.file.name}…`}</StatusMessage>
            {upload.status === 409 && (
              <>
                <Aside>To update a course of your own instead, open it and choose “Replace from a ZIP”.</Aside>
                <Actions>
                  <Button variant="primary" onClick={() => send(upload.file, "separate")}>
                    Upload as a separate course
                  </Button>
                </Actions>
              </>
            )}
          </Stack>
        </Dialog>
      )}
    </>
  );
}
