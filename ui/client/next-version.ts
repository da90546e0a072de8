import { type Version, versionAfter } from "@/engine/progress/versions";
import { newId } from "./new-id";

const ownEditIds = new Set<string>();

/** The version of a save that replaces `bases`. It continues this tab's run of edits if one of them is from it. */
export function nextVersion(bases: readonly Version[], atMs: number): Version {
  const editId = bases.find((base) => ownEditIds.has(base.editId))?.editId ?? newId();
  ownEditIds.add(editId);
  return versionAfter(bases, editId, atMs);
}
