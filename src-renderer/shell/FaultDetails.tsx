import { type JSX, useEffect, useState } from "react";
import { logPageError } from "../host/connect";
import { Button } from "../ui/Button";

export function FaultDetails({ error }: { error: unknown }): JSX.Element {
  const message = error instanceof Error ? error.message : String(error);
  const details = error instanceof Error ? (error.stack ?? message) : message;
  const [copied, setCopied] = useState(false);
  useEffect(() => logPageError(error), [error]);
  return (
    <div className="stack">
      <p>{message}</p>
      <pre className="fault-details" tabIndex={0}>
        {details}
      </pre>
      <div className="inline">
        <Button onClick={() => void navigator.clipboard.writeText(details).then(() => setCopied(true))}>
          {copied ? "Copied" : "Copy details"}
        </Button>
      </div>
    </div>
  );
}
