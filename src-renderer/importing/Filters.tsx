import { X } from "lucide-react";
import { type JSX, useState } from "react";
import type { RowFilter } from "../../src-main/contract/import-settings";
import type { FileReading } from "../../src-main/contract/importing-plan";
import { Button, IconButton } from "../ui/Button";
import { Field } from "../ui/Field";
import { Select } from "../ui/Select";
import { type ShownFile, settingOf } from "./shown-file";
import { SettingFrame } from "./Setting";

/** Where series run down the columns, it is the rows above them that tell them apart. */
function filterables({ settings, preview }: FileReading): { name: string; values: string[] }[] {
  if (settings.layout !== "turned") return preview.columns;
  const firstData = preview.rows.findIndex(({ kind }) => kind === "data");
  const heads = preview.rows
    .slice(0, Math.max(firstData, 0))
    .filter(({ cells }) => cells[0]?.trim() && cells[1]?.trim());
  const others = preview.columns.filter(({ role }) => role !== "value");
  return [
    ...heads.map(({ cells: [name, ...cells] }) => ({ name: name.trim(), values: [...new Set(cells)] })),
    ...others,
  ];
}

export function Filters({ file }: { file: ShownFile }): JSX.Element {
  const [column, setColumn] = useState<string | null>(null);
  const [value, setValue] = useState("");
  const filters = settingOf(file, "filters");
  const setFilters = (changed: RowFilter[]): void => file.setFixed({ ...file.fixed, filters: changed });
  const columns = filterables(file.reading);
  const names = [...new Set(columns.map(({ name }) => name))];
  const chosen = columns.find(({ name }) => name === column);

  function add(): void {
    setFilters([...filters.filter((old) => old.column !== column || old.value !== value), { column: column!, value }]);
    setColumn(null);
  }

  const picker = (
    <Select
      label="Keep only"
      value={chosen ? column : null}
      options={[
        { value: null, label: filters.length > 0 ? "Add a filter…" : "All rows" },
        ...names.map((name) => ({ value: name, label: `Where ${name} is…` })),
      ]}
      onChange={(name) => {
        setColumn(name);
        setValue("");
      }}
    />
  );
  return (
    <div className="import-filters">
      {filters.length > 0 || file.fixed.filters ? (
        <SettingFrame file={file} setting="filters" label="Keep only">
          {picker}
        </SettingFrame>
      ) : (
        picker
      )}
      {chosen && (
        <>
          <Field
            label="Value to keep"
            control={(props) => (
              <>
                <datalist id={`${props.id}-values`}>
                  {chosen.values.map((text) => (
                    <option key={text} value={text} />
                  ))}
                </datalist>
                <input
                  {...props}
                  className="input"
                  list={`${props.id}-values`}
                  autoComplete="off"
                  value={value}
                  onChange={(event) => setValue(event.target.value)}
                  onKeyDown={(event) => {
                    if (event.key !== "Enter") return;
                    event.preventDefault();
                    add();
                  }}
                />
              </>
            )}
          />
          <Button onClick={add}>Add the filter</Button>
        </>
      )}
      {filters.map((filter, i) => (
        <div key={i} className="import-filter">
          <span>
            {filter.column} is <strong>{filter.value || "blank"}</strong>
          </span>
          <IconButton
            icon={X}
            label={`Remove the filter ${filter.column} is ${filter.value}`}
            onClick={() => setFilters(filters.filter((other) => other !== filter))}
          />
        </div>
      ))}
    </div>
  );
}
