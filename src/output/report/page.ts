import { escaped } from "../../base/markup.ts";

const STYLE = `
body{font:15px/1.5 system-ui,sans-serif;color:#1d232a;max-width:1100px;margin:0 auto;padding:24px}
h1{margin:0}h2{margin-top:40px;border-bottom:1px solid #d5dae0}
figure{margin:0}figcaption,.quiet{color:#5b6672;font-size:13px}
svg{width:100%;max-height:80vh;display:block}
.grid{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(440px,100%),1fr));gap:20px;align-items:start}
table{border-collapse:collapse;width:100%;font-size:14px}td,th{text-align:left;vertical-align:top;padding:3px 10px 3px 0;border-bottom:1px solid #eceff2;overflow-wrap:break-word}
.error{color:#c1121f}.warning{color:#a15c00}.note{color:#1f66c1}td.error,td.warning,td.note{white-space:nowrap}
.banner{padding:12px 16px;background:#c1121f;color:#fff;font-weight:600}
.verdict{margin:16px 0;padding:4px 16px 8px;border-left:6px solid #2b8a3e;background:#f1f8f2}.verdict.blocked{border-color:#a15c00;background:#fdf6ea}
.verdict p{font-size:17px;margin:8px 0}.verdict ul{margin:0 0 6px;padding-left:22px}
summary{cursor:pointer;font-weight:600;padding:4px 0}tr:target{background:#fff3cd}`;

/** A page that needs no other file. `sections` are markup. */
export function page(title: string, sections: readonly string[]): string {
  return `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escaped(title)}</title><style>${STYLE}</style></head>\n<body>\n${sections.join("\n")}\n</body></html>\n`;
}

/** Cells are plain text. */
export function textTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const row = (cell: string, cells: readonly string[]): string =>
    `<tr>${cells.map((text) => `<${cell}>${escaped(text)}</${cell}>`).join("")}</tr>`;
  return `<table>${head.length > 0 ? row("th", head) : ""}${rows.map((cells) => row("td", cells)).join("\n")}</table>`;
}

export function captioned(picture: string, caption: string): string {
  return `<figure>${picture}<figcaption>${escaped(caption)}</figcaption></figure>`;
}

export function grid(cells: readonly string[]): string {
  return `<div class="grid">${cells.join("\n")}</div>`;
}
