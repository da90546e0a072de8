import type { ReactNode } from "react";
import { draftPictureUrl } from "@/app/studio/urls";
import { Actions, Aside, Stack } from "@/ui/kit/blocks";
import { Dialog } from "@/ui/kit/dialog";
import { FileButton } from "@/ui/kit/form";
import styles from "./picture-dialog.module.css";

interface Props {
  courseId: string;
  pictures: string[];
  onChoose(path: string): void;
  onUpload(file: File): void;
  onClose(): void;
}

export function PictureDialog({ courseId, pictures, onChoose, onUpload, onClose }: Props): ReactNode {
  return (
    <Dialog title="Insert a picture" onClose={onClose}>
      <Stack>
        <Actions>
          <FileButton variant="primary" accept="image/*" onFile={onUpload}>
            Upload a picture
          </FileButton>
          <Aside>You can also paste or drop one into the text.</Aside>
        </Actions>
        {pictures.length > 0 && (
          <ul aria-label="The course's pictures" className={styles.pictures}>
            {pictures.map((path) => (
              <li key={path}>
                <button type="button" onClick={() => onChoose(path)}>
                  {/* biome-ignore lint/performance/noImgElement: a course's pictures have no known size to optimise for */}
                  <img src={draftPictureUrl(courseId, path)} alt="" loading="lazy" />
                  {path.split("/").at(-1)}
                </button>
              </li>
            ))}
          </ul>
        )}
      </Stack>
    </Dialog>
  );
}
