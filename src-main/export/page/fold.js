// Runs inside an exported table, before its rows are read, and touches nothing outside it.
{
  const frame = /** @type {HTMLElement} */ (document.currentScript?.parentElement);
  frame.dataset.folds = "";

  const rows = () => [...frame.querySelectorAll("tr[data-level]")];
  /** @param {Element} row */
  const levelOf = (row) => Number(row.getAttribute("data-level"));
  /** @param {Element} row */
  const isOpen = (row) => row.querySelector("button")?.getAttribute("aria-expanded") === "true";
  /** @type {(row: Element, open: boolean) => void} */
  const setOpen = (row, open) => row.querySelector("button")?.setAttribute("aria-expanded", String(open));

  const showOpenRows = () => {
    let closedAt = Infinity;
    for (const row of rows()) {
      const hidden = levelOf(row) > closedAt;
      row.toggleAttribute("hidden", hidden);
      if (!hidden) closedAt = isOpen(row) ? Infinity : levelOf(row);
    }
  };

  frame.addEventListener("click", ({ target }) => {
    const button = /** @type {Element} */ (target).closest("button");
    const row = button?.closest("tr[data-level]");
    if (!button) return;
    if (row) setOpen(row, !isOpen(row));
    else for (const each of rows()) setOpen(each, levelOf(each) < Number(button.value));
    showOpenRows();
  });

  frame.addEventListener("keydown", (event) => {
    const row = /** @type {Element} */ (event.target).closest(".wb-group");
    if (!row || !event.key.startsWith("Arrow") || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const groups = [...frame.querySelectorAll(".wb-group:not([hidden])")];
    const at = groups.indexOf(row);
    /** @param {Element | undefined} group */
    const focus = (group) => group?.querySelector("button")?.focus();
    if (event.key === "ArrowDown") focus(groups[at + 1]);
    else if (event.key === "ArrowUp") focus(groups[at - 1]);
    else if (event.key === "ArrowLeft" && !isOpen(row))
      focus(groups.slice(0, at).findLast((group) => levelOf(group) < levelOf(row)));
    else setOpen(row, event.key === "ArrowRight");
    showOpenRows();
  });
}
