import "./manual.css";
import { ArrowLeft } from "lucide-react";
import { type JSX, useEffect, useRef } from "react";
import { CommandButton } from "../shell/CommandButton";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { textOf } from "./elements";
import { ManualLink, PageContent } from "./PageContent";
import { pageGroups, pageNamed } from "./pages";
import { CONTENTS_PAGE, goBack, openManualAt, noteScroll, useManual } from "./state";

function PageList(): JSX.Element {
  const current = useManual(({ place }) => place.file);
  const link = (file: string, title: string): JSX.Element => (
    <ManualLink key={file} href={file} current={file === current} follow={() => openManualAt({ file })}>
      {title}
    </ManualLink>
  );
  return (
    <nav aria-label="Pages of the manual">
      {link(CONTENTS_PAGE, "Contents")}
      {pageGroups().map(({ heading, pages }) => (
        <div key={heading} role="group" aria-label={heading}>
          <small className="tone-muted">{heading}</small>
          {pages.map(({ file, title }) => link(file, title))}
        </div>
      ))}
    </nav>
  );
}

function Page(): JSX.Element {
  const file = useManual(({ place }) => place.file);
  const article = useRef<HTMLElement>(null);

  useEffect(() => {
    const page = article.current!;
    const { anchor, scrollTop } = useManual.getState().place;
    const heading = anchor && scrollTop === undefined && page.querySelector<HTMLElement>(`[data-anchor="${anchor}"]`);
    (heading || page).focus({ preventScroll: true });
    if (!heading && !scrollTop) return;
    // Until its pictures are in, the page is shorter than it will be.
    const pictures = [...page.querySelectorAll("img")].map((picture) => picture.decode());
    void Promise.allSettled(pictures).then(() =>
      heading ? heading.scrollIntoView() : page.scrollTo({ top: scrollTop }),
    );
  }, []);

  return (
    <article
      ref={article}
      tabIndex={0}
      aria-label={textOf(pageNamed(file)![0])}
      onScroll={({ currentTarget }) => noteScroll(currentTarget.scrollTop)}
      // A scroll is told of only at the next frame, and a link may be followed before that.
      onClickCapture={({ currentTarget }) => noteScroll(currentTarget.scrollTop)}
    >
      <PageContent file={file} />
    </article>
  );
}

export function ManualDialog({ close }: { close: () => void }): JSX.Element {
  const moves = useManual(({ earlier }) => earlier.length);
  return (
    <Dialog
      title="Manual"
      size="full"
      onClose={close}
      extra={
        <>
          <Button icon={ArrowLeft} disabled={moves === 0} onClick={goBack}>
            Back
          </Button>
          <CommandButton id="help.shortcuts" />
        </>
      }
    >
      <div className="manual">
        <PageList />
        <Page key={moves} />
      </div>
    </Dialog>
  );
}
