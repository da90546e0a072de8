import { frontmatter } from "micromark-extension-frontmatter";
import { gfm } from "micromark-extension-gfm";
import { mdx } from "micromark-extension-mdx";

export type Extension = ReturnType<typeof gfm>;
export type Constructs = NonNullable<Extension["text"]>;
export type Construct = Extract<Constructs[string], { tokenize: unknown }>;

const ANGLE_LINK = /<(?:[a-z][a-z\d+.-]{1,30}:\/\/[^\s<>]*|mailto:[^\s<>]+|[\w.+-]+@[a-z\d-]+(?:\.[a-z\d-]+)+)>/iy;
const BARE_LINKS: Record<string, RegExp> = {
  emailAutolink: /[\w.+-]{1,64}@/y,
  protocolAutolink: /https?:\/\//iy,
  wwwAutolink: /www\./iy,
};

/** MDX with front matter and GitHub's additions, for parsing `source`. */
export function lessonSyntax(source: string): Extension[] {
  const matchesAt = (pattern: RegExp, offset: number): boolean => {
    pattern.lastIndex = offset;
    return pattern.test(source);
  };

  // GFM tries every word as an autolink, and each attempt rescans the paragraph so far.
  const onlyAtLinks = (construct: Construct): Construct => {
    const start = BARE_LINKS[construct.name ?? ""];
    if (!start) return construct;
    return {
      ...construct,
      previous(code) {
        return construct.previous?.call(this, code) !== false && matchesAt(start, this.now().offset);
      },
    };
  };

  // MDX disables Markdown's <https://…> autolinks in favor of tags, although no tag looks like one.
  const exceptAtLinks = (construct: Construct): Construct => ({
    ...construct,
    tokenize(effects, ok, nok) {
      return matchesAt(ANGLE_LINK, this.now().offset) ? nok : construct.tokenize.call(this, effects, ok, nok);
    },
  });

  const github = gfm();
  const tags = mdx();
  return [
    frontmatter(),
    { ...github, text: mapConstructs(github.text, onlyAtLinks) },
    {
      flow: mapConstructs(tags.flow, exceptAtLinks),
      text: mapConstructs(tags.text, exceptAtLinks),
      disable: { null: tags.disable?.null?.filter((name) => name !== "autolink") },
    },
  ];
}

function mapConstructs(constructs: Constructs | undefined, change: (construct: Construct) => Construct): Constructs {
  return Object.fromEntries(
    Object.entries(constructs ?? {}).map(([code, list = []]) => [code, [list].flat().map(change)]),
  );
}
