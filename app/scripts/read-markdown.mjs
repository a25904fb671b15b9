// Turns a page of the manual into plain elements at build time, so that Help needs neither a parser nor raw HTML.
import { Lexer } from "marked";

/** @import { MarkedToken, Token, Tokens } from "marked" */
/** @import { ManualElement, ManualNode } from "../../src-renderer/help/elements" */

/** @type {(tag: string, children: ManualNode[], attributes?: ManualElement["attributes"]) => ManualElement} */
const element = (tag, children, attributes) => ({ tag, children, attributes });

/** @type {(token: Token) => string} */
const wordsOf = (token) =>
  "tokens" in token && token.tokens ? token.tokens.map(wordsOf).join("") : "text" in token ? token.text : "";

/**
 * @param {string} markdown
 * @param {string} file The name by which an error calls the page.
 * @returns {ManualNode[]}
 */
export function readMarkdown(markdown, file) {
  /** @type {Map<string, number>} */
  const anchorUses = new Map();

  /**
   * The anchor that GitHub gives a heading, so that one link serves there and in Help.
   * @param {Token} heading
   */
  function anchorOf(heading) {
    const anchor = wordsOf(heading)
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const uses = anchorUses.get(anchor) ?? 0;
    anchorUses.set(anchor, uses + 1);
    return uses === 0 ? anchor : `${anchor}-${uses}`;
  }

  /** @type {(tag: string, cells: Tokens.TableCell[]) => ManualElement} */
  const rowOf = (tag, cells) =>
    element(
      "tr",
      cells.map(({ tokens }) => element(tag, nodesOf(tokens))),
    );

  /** @type {(token: MarkedToken) => ManualNode | ManualNode[]} */
  function nodeOf(token) {
    switch (token.type) {
      case "space":
      case "def":
        return [];
      case "text":
        return token.tokens ? nodesOf(token.tokens) : token.text;
      case "escape":
        return token.text;
      case "heading":
        return element(`h${token.depth}`, nodesOf(token.tokens), { id: anchorOf(token) });
      case "paragraph":
        return element("p", nodesOf(token.tokens));
      case "strong":
      case "em":
      case "blockquote":
        return element(token.type, nodesOf(token.tokens));
      case "codespan":
        return element("code", [token.text]);
      case "code":
        return element("pre", [token.text], { "data-language": token.lang ?? "" });
      case "link":
        return element("a", nodesOf(token.tokens), { href: token.href });
      case "image":
        return element("img", [], { src: token.href, alt: token.text });
      case "list":
        return token.ordered
          ? element("ol", nodesOf(token.items), { start: String(token.start) })
          : element("ul", nodesOf(token.items));
      case "list_item":
        return element("li", nodesOf(token.tokens));
      case "table": {
        const rows = token.rows.map((cells) => rowOf("td", cells));
        return element("table", [element("thead", [rowOf("th", token.header)]), element("tbody", rows)]);
      }
      default:
        throw new Error(`${file}: Help cannot show Markdown of the kind "${token.type}": ${token.raw}`);
    }
  }

  /** @type {(tokens: Token[]) => ManualNode[]} */
  const nodesOf = (tokens) => tokens.flatMap((token) => nodeOf(/** @type {MarkedToken} */ (token)));

  return nodesOf(Lexer.lex(markdown));
}
