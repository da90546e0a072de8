import type { Metadata } from "next";
import type { ReactNode } from "react";
import { studioUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { Actions, Columns, Section, Stack } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Select } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { ChangedLines } from "../changed-lines";

export const metadata: Metadata = { title: "Changes · Studio" };

const LABELS = { added: "Added", removed: "Removed", changed: "Changed", moved: "Moved" };

export default async function ChangesPage(props: RouteProps<"GET /studio/[course]/changes">): Promise<ReactNode> {
  const { id, title, numbers, from, to, changes } = await load("GET /studio/[course]/changes", props);
  const options = [["draft", "The draft"] as const, ...numbers.map((number) => [number, `Version ${number}`] as const)];
  const moves = changes.filter(({ kind }) => kind === "moved");

  return (
    <Page>
      <PageHeading
        eyebrow={
          <Link href={studioUrl(id)}>
            <InlineCode text={title} />
          </Link>
        }
        title="Changes"
      />
      <Stack>
        <form key={`${from} ${to}`}>
          <Stack>
            <Columns>
              <Select label="From" name="from" options={options} defaultValue={from} />
              <Select label="To" name="to" options={options} defaultValue={to} />
            </Columns>
            <Actions>
              <Button type="submit">Compare</Button>
            </Actions>
          </Stack>
        </form>
        {changes.length === 0 && <Notice title="No differences">These two are the same. Choose others above.</Notice>}
        {changes
          .filter(({ kind }) => kind !== "moved")
          .map(({ kind, path, from: earlier, lines }) => (
            <Section key={kind + path} title={`${LABELS[kind]}: ${path}`} lead={earlier && `It was ${earlier}.`}>
              <ChangedLines lines={lines} />
            </Section>
          ))}
        {moves.length > 0 && (
          <Section title="Only moved">
            <ul>
              {moves.map(({ path, from: earlier }) => (
                <li key={path}>
                  <code>{earlier}</code> is now <code>{path}</code>
                </li>
              ))}
            </ul>
          </Section>
        )}
      </Stack>
    </Page>
  );
}
