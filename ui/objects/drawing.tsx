import { type ReactNode, useId } from "react";
import type { MethodEntry } from "@/engine/objects/graph";
import { FONT, type Layout, PADDING, type PlacedBox, type Text } from "@/engine/objects/layout";
import styles from "./drawing.module.css";

interface Props {
  layout: Layout;
  label: string;
  /** The receiver's box, then the boxes that the call has visited so far. */
  trail: string[];
  /** The boxes of the failed lookup, while that of `method_missing` is shown. */
  failedTrail: string[];
  /** The box and method that handle the call, once the lookup has reached them. */
  answer: { id: string; name: string } | null;
  changed: Set<string>;
  onChoose(method: MethodEntry, box: PlacedBox): void;
}

/** On a narrow screen the drawing shrinks this far, and then scrolls. */
const MIN_SCALE = 0.8;
const MAX_SCALE = 1.1;

/** Each kind of box has its own outline, so that colour is never the only sign. */
function outline({ role, width: w, height: h }: PlacedBox): string {
  const rounded = (r: number): string =>
    `M${r} 0H${w - r}Q${w} 0 ${w} ${r}V${h - r}Q${w} ${h} ${w - r} ${h}H${r}Q0 ${h} 0 ${h - r}V${r}Q0 0 ${r} 0Z`;
  switch (role) {
    case "singleton":
      return `M9 0H${w - 9}L${w} 9V${h - 9}L${w - 9} ${h}H9L0 ${h - 9}V9Z`;
    case "prepended":
      return `M7 0H${w}L${w - 7} ${h}H0Z`;
    case "extended":
      return `M7 0H${w - 7}L${w} ${h / 2}L${w - 7} ${h}H7L0 ${h / 2}Z`;
    case "included":
    case "module":
      return rounded(18);
    case "object":
      return rounded(8);
    case "class":
    case "folded":
      return rounded(1);
  }
}

export function Drawing({
  layout: { width, height, boxes, arrows },
  label,
  trail,
  failedTrail,
  answer,
  changed,
  onChoose,
}: Props): ReactNode {
  const id = useId();
  const crosses = (path: string[], from: string, to: string): boolean =>
    path.some((box, at) => box === from && path[at + 1] === to);
  return (
    <svg
      role="img"
      aria-label={label}
      className={styles.drawing}
      viewBox={`0 0 ${width} ${height}`}
      style={{ maxWidth: width * MAX_SCALE, minWidth: width * MIN_SCALE }}
    >
      <defs>
        {["plain", "tried", "taken"].map((kind) => (
          <marker
            key={kind}
            id={id + kind}
            viewBox="0 0 8 8"
            refX="7"
            refY="4"
            markerWidth="8"
            markerHeight="8"
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <path d="M0 0.5 8 4 0 7.5Z" className={styles[kind]} />
          </marker>
        ))}
      </defs>
      {arrows.map(({ from, to, path }) => {
        const kind = crosses(trail, from, to) ? "taken" : crosses(failedTrail, from, to) ? "tried" : "plain";
        return (
          <path
            key={`${from} ${to}`}
            d={path}
            className={styles.arrow}
            data-kind={kind}
            markerEnd={`url(#${id}${kind})`}
          />
        );
      })}
      {boxes.map((box) => {
        const step = trail.lastIndexOf(box.id);
        return (
          <g
            key={box.id}
            transform={`translate(${box.x} ${box.y})`}
            className={styles.box}
            data-role={box.role}
            data-implied={box.isImplied || undefined}
            data-answers={answer?.id === box.id || undefined}
          >
            {changed.has(box.key) && <path d={outline(box)} className={styles.halo} />}
            <path d={outline(box)} className={styles.outline} />
            {box.texts.map((text) => (
              <TextLine
                key={text.y}
                text={text}
                width={box.width}
                mark={
                  answer?.id === box.id && text.line?.method?.name === answer.name
                    ? "answers"
                    : changed.has(`${box.key}/${text.line?.key}`)
                      ? "changed"
                      : null
                }
                onChoose={(method) => onChoose(method, box)}
              />
            ))}
            {step > 0 && (
              <g transform={`translate(${box.width - 4} 2)`} className={styles.badge}>
                <circle r="9" />
                <text y="3.5" fontSize={FONT.smallSize}>
                  {step}
                </text>
              </g>
            )}
          </g>
        );
      })}
    </svg>
  );
}

interface LineProps {
  text: Text;
  width: number;
  mark: "answers" | "changed" | null;
  onChoose(method: MethodEntry): void;
}

function TextLine({ text: { kind, text, tag, y, line }, width, mark, onChoose }: LineProps): ReactNode {
  const method = line?.method;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the description under the drawing has a button for each method
    <g
      className={styles[kind]}
      data-method={method?.visibility}
      data-mark={mark ?? undefined}
      onClick={method ? () => onChoose(method) : undefined}
    >
      {line && <rect x={PADDING.x - 4} y={y - 12.5} width={width - 2 * PADDING.x + 8} height="17" rx="3" />}
      <text x={PADDING.x} y={y} fontSize={kind === "title" || kind === "line" ? FONT.size : FONT.smallSize}>
        {text}
      </text>
      {tag && (
        <text x={width - PADDING.x} y={y} fontSize={FONT.smallSize} className={styles.tag}>
          {tag}
        </text>
      )}
    </g>
  );
}
