import { createElement, type JSX, type MouseEvent, type ReactNode } from "react";
import { runCommand } from "../shell/commands";
import type { ManualNode } from "./elements";
import { pageNamed, pictureAddress } from "./pages";
import { openManualAt } from "./state";

const EXAMPLES_FOLDER = "../examples";

/** The window never navigates, so a link does its work here. A middle click would open an address that nothing serves. */
export function ManualLink(props: {
  href: string;
  follow: () => void;
  current?: boolean;
  children: ReactNode;
}): JSX.Element {
  function onClick(event: MouseEvent): void {
    event.preventDefault();
    props.follow();
  }
  return (
    <a
      href={props.href}
      aria-current={props.current ? "page" : undefined}
      onClick={onClick}
      onAuxClick={(event) => event.preventDefault()}
    >
      {props.children}
    </a>
  );
}

function linkOf(href: string, children: ReactNode, from: string): ReactNode {
  const [named, anchor] = href.split("#");
  const file = named || from;
  if (href === EXAMPLES_FOLDER)
    return <ManualLink {...{ href, children }} follow={() => runCommand("help.examples")} />;
  if (pageNamed(file)) return <ManualLink {...{ href, children }} follow={() => openManualAt({ file, anchor })} />;
  // The app reaches nothing outside itself, so the reader is told where the thing is.
  return createElement("span", null, children, ` (${href.replace("../", "")})`);
}

function drawn(node: ManualNode, file: string): ReactNode {
  if (typeof node === "string") return node;
  const { tag, attributes = {} } = node;
  const children = node.children.map((child) => drawn(child, file));
  if (tag === "img") return <img src={pictureAddress(attributes.src)} alt={attributes.alt} />;
  if (tag === "a") return linkOf(attributes.href, createElement("span", null, ...children), file);
  // The dialog's title is a heading of level 2, so the page's headings stand under it.
  const level = /^h(\d)$/.exec(tag)?.[1];
  if (level) return createElement(`h${Number(level) + 2}`, { "data-anchor": attributes.id, tabIndex: -1 }, ...children);
  // A block of code may scroll sideways, which the keyboard must be able to do.
  return createElement(tag, { ...attributes, tabIndex: tag === "pre" ? 0 : undefined }, ...children);
}

export function PageContent({ file }: { file: string }): JSX.Element {
  return createElement("div", { className: "manual-text" }, ...pageNamed(file)!.map((node) => drawn(node, file)));
}
