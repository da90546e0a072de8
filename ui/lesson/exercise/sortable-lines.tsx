"use client";

import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef, useState } from "react";
import type { Token } from "@/engine/highlight/token";
import { Tokens } from "@/ui/code/tokens";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";
import styles from "./sortable-lines.module.css";

interface Props {
  order: string[];
  tokensOf: Map<string, Token[]>;
  onChange(order: string[]): void;
}

/** Lines that move by dragging, by their arrow buttons, or by the arrow keys on those buttons. */
export function SortableLines({ order, tokensOf, onChange }: Props): ReactNode {
  const list = useRef<HTMLOListElement>(null);
  const [drag, setDrag] = useState<{
    from: number;
    to: number;
    startY: number;
    offsetY: number;
    height: number;
  } | null>(null);
  const [announcement, setAnnouncement] = useState("");
  const rows = (): HTMLLIElement[] => [...(list.current?.querySelectorAll("li") ?? [])];

  const move = (from: number, to: number, focusedButton?: number): void => {
    const line = order[from];
    if (line === undefined || to === from || to < 0 || to >= order.length) return;
    onChange(order.toSpliced(from, 1).toSpliced(to, 0, line));
    setAnnouncement(`${line.trim()} is now line ${to + 1} of ${order.length}.`);
    // Rows stay where they are and their text moves, so the focus has to follow it.
    if (focusedButton !== undefined) rows()[to]?.querySelectorAll("button")[focusedButton]?.focus();
  };

  const onArrowKey = (event: KeyboardEvent, from: number, button: number): void => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    move(from, from + step, button);
  };

  const startDrag = (event: PointerEvent<HTMLLIElement>, from: number): void => {
    if (event.button !== 0 || (event.target as Element).closest("button")) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ from, to: from, startY: event.pageY, offsetY: 0, height: event.currentTarget.offsetHeight });
  };

  // Called again on drop, because React may not have rendered the last move yet.
  const rowUnder = ({ clientY }: PointerEvent): number => {
    const y = clientY - (list.current?.getBoundingClientRect().top ?? 0);
    return Math.max(
      0,
      rows().findLastIndex((row) => row.offsetTop <= y),
    );
  };

  const continueDrag = (event: PointerEvent): void => {
    if (drag) setDrag({ ...drag, to: rowUnder(event), offsetY: event.pageY - drag.startY });
  };

  const shiftOf = (index: number): number => {
    if (!drag) return 0;
    if (index === drag.from) return drag.offsetY;
    if (index > drag.from && index <= drag.to) return -drag.height;
    return index < drag.from && index >= drag.to ? drag.height : 0;
  };

  return (
    <div className={styles.sortable}>
      <p>Drag the lines, or move them with their arrows.</p>
      <ol ref={list} aria-label="Lines">
        {order.map((line, index) => (
          <li
            // biome-ignore lint/suspicious/noArrayIndexKey: lines repeat, so a row is known by its index
            key={index}
            data-dragged={drag?.from === index || undefined}
            style={{ translate: `0 ${shiftOf(index)}px` }}
            onPointerDown={(event) => startDrag(event, index)}
            onPointerMove={continueDrag}
            onPointerUp={(event) => drag && move(drag.from, rowUnder(event))}
            onLostPointerCapture={({ target, currentTarget }) => target === currentTarget && setDrag(null)}
          >
            <span className={styles.grip}>
              <Icon name="grip" />
            </span>
            <code>
              <Tokens tokens={tokensOf.get(line) ?? []} />
            </code>
            {(["up", "down"] as const).map((direction, button) => {
              const to = index + (direction === "up" ? -1 : 1);
              return (
                <Button
                  key={direction}
                  variant="quiet"
                  aria-label={`Move line ${index + 1} ${direction}`}
                  unavailable={to < 0 || to >= order.length}
                  onClick={() => move(index, to, button)}
                  onKeyDown={(event) => onArrowKey(event, index, button)}
                >
                  <Icon name={direction} />
                </Button>
              );
            })}
          </li>
        ))}
      </ol>
      <span aria-live="polite" className="visually-hidden">
        {announcement}
      </span>
    </div>
  );
}
