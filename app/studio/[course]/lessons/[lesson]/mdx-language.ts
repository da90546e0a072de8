import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { rubyLanguage } from "@/engine/highlight/ruby-mode";

const NAMED_FENCE = /^(`{3,})ruby[ \t]+(?:check|mistake)=.*`/;

/** Markdown with Ruby in its fences. */
export const mdxLanguage = markdown({
  base: markdownLanguage,
  codeLanguages: (name) => (/^(ruby|rb)$/i.test(name) ? rubyLanguage : null),
  completeHTMLTags: false,
  extensions: {
    parseBlock: [
      {
        // A check's name or a mistake's message may hold backticks, where Markdown allows none.
        name: "NamedFence",
        before: "FencedCode",
        parse(context, line) {
          const [, marks] = NAMED_FENCE.exec(line.text.slice(line.pos)) ?? [];
          if (!marks) return false;
          const lineEnd = (): number => context.lineStart + line.text.length;
          const from = context.lineStart + line.pos;
          const infoEnd = lineEnd();
          const closing = new RegExp(`^[>\\s]*${marks}+\\s*$`);
          let codeEnd = infoEnd;
          while (context.nextLine() && !closing.test(line.text)) codeEnd = lineEnd();
          const isClosed = closing.test(line.text);
          const parts = [
            context.elt("CodeMark", from, from + marks.length),
            context.elt("CodeInfo", from + marks.length, infoEnd),
            ...(codeEnd > infoEnd ? [context.elt("CodeText", infoEnd + 1, codeEnd)] : []),
            ...(isClosed ? [context.elt("CodeMark", context.lineStart, lineEnd())] : []),
          ];
          context.addElement(context.elt("FencedCode", from, isClosed ? lineEnd() : codeEnd, parts));
          if (isClosed) context.nextLine();
          return true;
        },
      },
    ],
  },
});
