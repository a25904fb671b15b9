import fc from "fast-check";
import { expect, test } from "vitest";
import { defaultHeader } from "../../src-main/contract/table-layout";
import { DEFAULT_THEME, SYSTEM_FONT, themeVariables } from "../../src-main/contract/table-theme";

test("no value of a theme can end a declaration, a rule, an attribute or the style element", () => {
  const hostile = fc.oneof(
    fc.constantFrom("red}body{display:none", "</style><script>", "a';b:url(x)", '#fff"', "\\", "/*"),
    fc.string(),
  );
  fc.assert(
    fc.property(hostile, (text) => {
      const theme = Object.fromEntries(Object.keys(DEFAULT_THEME).map((key) => [key, text]));
      for (const value of Object.values(themeVariables(theme)))
        expect(value).toMatch(/^(?:[\w\s#%,./()-]|'[\w -]+')+$/);
    }),
  );
});

test("fonts are kept by name, and automatic text can be read on the chosen background", () => {
  const variables = themeVariables({
    ...DEFAULT_THEME,
    font: '"Gill Sans", serif',
    background: "#101010",
    headerBackground: "#eeeeee",
    zoom: 9,
  });
  expect(variables).toMatchObject({
    "--table-font": `'Gill Sans', serif, ${SYSTEM_FONT}`,
    "--table-text": "#e8eaee",
    "--table-header-text": "#1c2027",
    "--table-zoom": "2",
  });
});

test.each([
  ["market_cap", "Market Cap"],
  ["marketCap", "Market Cap"],
  ["Sepal.Length", "Sepal Length"],
  ["YTD_return", "YTD Return"],
  ["U.S. sales", "U.S. Sales"],
  ["_", "_"],
])("%s is headed %s", (name, header) => expect(defaultHeader(name)).toBe(header));
