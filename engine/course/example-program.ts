import { LESSON_LIMITS } from "../ruby/limits";
import type { Program, TextProgram } from "../ruby/program";

interface ExampleCode {
  source: string;
  stdin: string;
}

export function exampleProgram(
  example: ExampleCode & Pick<Program, "files"> & { diagram?: { of: string[] } | null },
  earlier: ExampleCode[],
): TextProgram {
  return {
    role: "example",
    path: "main.rb",
    source: example.source,
    earlier: earlier.map(({ source }) => source.split(/^__END__$/m)[0]).join("\n"),
    earlierData: earlier.map(({ source }) => /^__END__$.*/ms.exec(source)?.[0]).findLast(Boolean),
    stdin: [...earlier, example].map(({ stdin }) => stdin).join(""),
    files: example.files,
    inspect: example.diagram?.of,
    limits: LESSON_LIMITS,
  };
}
