import { newId } from "@/engine/new-id";
import { type Version, versionAfter } from "@/engine/progress/versions";

const ownEditIds = new Set<string>();

/** The version of a save that replaces `bases`. It reuses the edit id of a base that this tab created. */
export function nextVersion(bases: readonly Version[], atMs: number): Version {
  const editId = bases.find((base) => ownEditIds.has(base.editId))?.editId ?? newId();
  ownEditIds.add(editId);
  return versionAfter(bases, editId, atMs);
}
