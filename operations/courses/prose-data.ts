import type { Element } from "hast";
import { toJsxRuntime } from "hast-util-to-jsx-runtime";
import type { BlockData, ElementData, ProseData } from "@/engine/course/block-data";
import { BLOCK_TAG, type Block, type Prose } from "@/engine/course/model";
import { decodeSegment } from "@/engine/decode-url";
import type { PictureSize } from "@/engine/picture-size";

interface Parts {
  block(block: Block): Promise<BlockData>;
  pictureSize(path: string): Promise<PictureSize | null>;
}

type Pending = string | Promise<ElementData | BlockData>;
type Props = { node?: Element; children?: Pending | Pending[]; src?: string };

/** Turns an HTML tree into plain data, so that a page needs no library to render it. */
export async function toProseData(prose: Prose, parts: Parts): Promise<ProseData> {
  async function element(tag: unknown, { node, children = [], ...props }: Props): Promise<ElementData | BlockData> {
    if (node?.data?.block) return parts.block(node.data.block);
    if (tag === "img") {
      const path = decodeSegment(String(props.src).slice(1));
      // A picture that cannot be read must not break the lesson.
      return { tag, props: { ...props, src: path, ...(await parts.pictureSize(path).catch(() => null)) } };
    }
    const inner = await Promise.all([children].flat());
    return {
      tag: String(tag),
      ...(Object.keys(props).length > 0 && { props }),
      ...(inner.length > 0 && { children: inner }),
    };
  }
  // Only a component is passed its node.
  const options = {
    Fragment: "",
    jsx: element,
    jsxs: element,
    components: { [BLOCK_TAG]: () => null },
    passNode: true,
  };
  const root = toJsxRuntime(prose, options as unknown as Parameters<typeof toJsxRuntime>[1]) as unknown;
  return ((await root) as ElementData).children ?? [];
}
