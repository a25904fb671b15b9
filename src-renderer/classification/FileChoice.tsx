import { FolderOpen } from "lucide-react";
import type { JSX } from "react";
import type { ChosenFile } from "../../src-main/contract/transport";
import { host } from "../host/connect";
import { attempt } from "../shell/ask";
import { Button } from "../ui/Button";

interface Props {
  label: string;
  file: ChosenFile | undefined;
  purpose?: "import" | "project";
  onChoose: (file: ChosenFile) => void;
}

export function FileChoice({ label, file, purpose = "import", onChoose }: Props): JSX.Element {
  async function choose(): Promise<void> {
    const [chosen] = await host.chooseFiles(purpose);
    if (chosen) onChoose(chosen);
  }
  return (
    <div className="inline">
      <Button icon={FolderOpen} onClick={() => attempt(choose)}>
        {label}
      </Button>
      {file && <span className="chosen-file">{file.name}</span>}
    </div>
  );
}
