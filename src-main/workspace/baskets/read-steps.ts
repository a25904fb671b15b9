import type { DerivationInput, FromExpenditure } from "../../contract/baskets";
import { type DecimalMark, parseTypedNumber } from "../../contract/number-format";
import { type Problem, Refusal } from "../../contract/problem";
import { adjustmentsOf, expenditureOf, mappingOf } from "../../project/derivation/inputs";
import type { DerivationSteps } from "../../project/derivation/state";
import { type ChosenFileReader, chosenFileReader, type FileAsProject } from "../classification/chosen-files";
import type { Workspace } from "../workspace";

type StepsReader = (
  form: FromExpenditure,
  saved: DerivationSteps | null,
  mark: DecimalMark,
) => Promise<{ steps: DerivationSteps; notes: Problem[] }>;

/** Reads the files that a form names, each once for all its previews, and takes the rest from the saved steps. */
export function stepsReader(workspace: Workspace): StepsReader {
  const [readAmounts, readMapping, readAdjustments] = (["weights", "table", "table"] as const).map((role) =>
    chosenFileReader(workspace, role),
  );
  return async (form, saved, mark) => {
    const notes: Problem[] = [];
    async function read<Input>(
      input: DerivationInput,
      reader: ChosenFileReader,
      earlier: Input | undefined,
      convert: (file: FileAsProject) => Input,
    ): Promise<Input> {
      if (input === "saved") {
        if (earlier === undefined) throw new Refusal("No expenditure is saved with these weights. Choose a file.");
        return earlier;
      }
      const file = await reader(input.file, form.answers);
      notes.push(...file.notes);
      return convert(file);
    }

    const expenditure = await read(form.expenditure, readAmounts, saved?.expenditure, ({ name, tables }) => {
      const made = expenditureOf(name, tables!.weights);
      notes.push(...made.notes);
      return made.expenditure;
    });
    const mapping =
      form.mapping &&
      (await read(form.mapping, readMapping, saved?.mapping, ({ name, tables }) => {
        const made = mappingOf(name, tables!.table!);
        notes.push(...made.notes);
        return made.mapping;
      }));
    const adjustments =
      form.adjustments &&
      (await read(form.adjustments, readAdjustments, saved?.adjustments, ({ name, tables }) =>
        adjustmentsOf(name, tables!.table!),
      ));
    const total = parseTypedNumber(form.total, mark);
    if (total === undefined || total <= 0)
      throw new Refusal(`“${form.total}” is no total. Type a number above zero, or nothing.`);
    const years = form.years.length > 0 ? form.years : expenditure.years.slice(-1);
    const { updateTo, decimals } = form;
    return { steps: { expenditure, years, mapping, adjustments, updateTo, total: total || null, decimals }, notes };
  };
}
