import { projectResponse } from "@/app/api/course-files";
import { refuse } from "@/app/api/refuse";
import { openBackend } from "@/app/backend";
import { openSolutionGate } from "@/app/classes/closed-solutions";

export async function GET(
  _request: Request,
  { params }: { params: Promise<{ course: string; name: string }> },
): Promise<Response> {
  const [{ library }, gate, { course, name }] = await Promise.all([openBackend(), openSolutionGate(), params]);
  const closed = gate.ofProject(course, name);
  return closed ? refuse(403, closed.message) : projectResponse(await library.course(course), name);
}
