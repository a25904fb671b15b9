/** Whether a code is only the label, or the path of labels that ends in it. Such a code is not shown beside the label. */
export function repeatsLabel(code: string, label: string): boolean {
  return code === label || (label !== "" && code.endsWith(`/${label}`));
}
