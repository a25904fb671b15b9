interface TooltipRow {
  name: string;
  figure: string;
  colour?: string;
}

function element(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

/** Made of elements and text nodes, since echarts would read a string as HTML. */
export function tooltipOf(heading: string, rows: TooltipRow[]): HTMLElement {
  const lines = rows.map(({ name, figure, colour }) => {
    const swatch = element("span", "chart-swatch");
    swatch.style.background = colour ?? "";
    return element("div", "", element("dt", "", colour ? swatch : "", name), element("dd", "", figure));
  });
  return element("div", "chart-tooltip", element("strong", "", heading), element("dl", "facts", ...lines));
}
