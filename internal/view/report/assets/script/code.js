// @ts-nocheck
// Listings of the stages, and the differences between any two of them.

// Past this many rows a listing is left uncoloured, to open promptly.
const mostColouredRows = 8000;
const diffContext = 3;

// The usual keywords. The rarer spellings are also good names, and are left plain.
const keywords = "if then else elif fi while do od skip read print write true false not and or div mod begin end var int bool array len " +
  "fun function proc procedure call return halt abort assert assume for to downto repeat until break continue goto try catch throw requires ensures invariant decreases forall exists";

const syntax = {
  while: new RegExp(String.raw`(?<comment>(?:#(?!.*\b(?:then|do)\b)|\/\/|(?<!\S)--(?!\S)).*|^\s*(?:#|--).*)|(?<string>"(?:\\.|[^"\\])*")|` +
    String.raw`(?<keyword>\b(?:${keywords.replaceAll(" ", "|")})\b(?!\s*:=))|(?<number>\b\d+\b)`, "g"),
  ir: /(?<string>"(?:\\.|[^"\\])*")|(?<keyword>(?:^\s*(?:if|goto|halt|read|print|final|proc|arg(?:\.array)?|call|return|fail)\b(?! :=)|(?<=:= )call\b(?= \w)|\b(?:goto|else)(?= b\d)))|(?<comment> \[[a-z, -]+\]$)|(?<temporary>\$\d+)|(?<number>\b\d+\b)/g,
  llvm: /(?<string>c?"[^"]*")|(?<comment>;.*)|(?<keyword>(?<== )[a-z]+|^\s*(?:br|ret|call|store|define|declare|unreachable)\b)|(?<type>\b(?:i\d+|label|void)\b)|(?<number>(?<![\w.%])\d+\b)/g,
};

function coloured(text, language) {
  const pieces = [];
  let done = 0;
  for (const match of text.matchAll(syntax[language])) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
    pieces.push(text.slice(done, match.index), h(`span.${kind}`, null, match[0]));
    done = match.index + match[0].length;
  }
  return [...pieces, text.slice(done)];
}

function stageTitle(index) {
  return index === 0 || index === llvmStage ? data.stages[index].name : `${index}. ${data.stages[index].name}`;
}

function listingOf(stage) {
  return data.listings[data.stages[stage].listing];
}

function rowsOf(stage) {
  return rowsIn(listingOf(stage), stage === llvmStage ? "llvm" : "ir");
}

// rowsIn lists some code. A row keeps its id for as long as no pass touches it.
function rowsIn({ rows }, language) {
  let [procedure, block] = ["", ""];
  return rows.map((id) => {
    const text = data.texts[id];
    const opened = text.match(/^proc (.*?)\(|^define .*?@"?(?:proc\.(.*?)"?\()?/);
    const labelled = /^\S+:/.test(text);
    if (opened) procedure = opened[1] ?? opened[2] ?? "";
    if (labelled) block = text.slice(0, text.indexOf(":"));
    const heading = labelled || Boolean(opened) || text === "";
    return { id, text, heading, procedure, block, line: data.lines[id], language, plain: rows.length > mostColouredRows };
  });
}

// align pairs up two stages' rows as hunks, each either {same} or {removed, added}.
// Rows that both have are in the same order in both.
function align(before, after) {
  const [inBefore, inAfter] = [before, after].map((rows) => new Set(rows.map((row) => row.id)));
  const hunks = [];
  let i = 0;
  let j = 0;
  while (i < before.length || j < after.length) {
    const hunk = { removed: [], added: [] };
    while (i < before.length && !inAfter.has(before[i].id)) hunk.removed.push(before[i++]);
    while (j < after.length && !inBefore.has(after[j].id)) hunk.added.push(after[j++]);
    hunks.push(stressEdits(hunk));
    if (i < before.length) hunks.push({ same: [before[i++], after[j++]] });
  }
  return hunks;
}

// stressEdits gives each row that was rewritten the span of its words that differ.
function stressEdits(hunk) {
  const leading = (a, b) => a.findIndex((word, i) => word !== b[i]);
  const unpaired = Map.groupBy(hunk.added, (row) => row.line);
  for (const old of hunk.removed) {
    const candidates = old.line && !old.plain ? unpaired.get(old.line) ?? [] : [];
    const opening = (row) => row.text.trimStart().split(" ", 1)[0];
    const at = candidates.findIndex((row) => opening(row) === opening(old));
    if (at < 0 || candidates[at].text === old.text) continue;
    const rows = [old, ...candidates.splice(at, 1)];
    const [a, b] = rows.map((row) => row.text.split(/(?<= )|(?= )/)).sort((x, y) => y.length - x.length);
    const head = leading(a, b);
    const tail = leading(a.slice(head).reverse(), b.slice(head).reverse());
    const [from, after] = [a.slice(0, head), a.slice(a.length - tail)].map((words) => words.join("").length);
    for (const row of rows) row.edit = [from, row.text.length - after];
  }
  return hunk;
}

function rowText({ text, plain, edit, language }) {
  if (plain) return text;
  if (!edit) return coloured(text, language);
  return [coloured(text.slice(0, edit[0]), language), h("mark", null, coloured(text.slice(...edit), language)), coloured(text.slice(edit[1]), language)];
}

// unified is a list of [row, kind], where kind is "removed", "added" or "same".
function unified(before, after) {
  return align(before, after).flatMap((hunk) => hunk.same
    ? [[hunk.same[1], "same"]]
    : [...hunk.removed.map((row) => [row, "removed"]), ...hunk.added.map((row) => [row, "added"])]);
}

function rowElement(row, kind = "same", gutter = row.line || "") {
  return h(`div.row.${kind}${row.heading ? ".heading" : ""}`, { "data-line": row.line || null },
    h("span.gutter", { title: row.line ? `From source line ${row.line}` : null }, gutter),
    h("span.sign", null, { removed: "−", added: "+" }[kind]),
    h("code", null, rowText(row)));
}

function listingElement(stage) {
  return notice(listingOf(stage).refusal) ?? h("div.listing", null, batched(rowsOf(stage).map((row) => rowElement(row))));
}

// pairedListing sets rows that are the same, or that replace each other, on one line.
function pairedListing(left, right, leftKind, rightKind) {
  const cell = (row, kind) => (row ? rowElement(row, kind) : h("div.row.blank"));
  const pairs = align(left, right).flatMap((hunk) => {
    if (hunk.same) return h("div.pair", null, hunk.same.map((row) => cell(row)));
    return Array.from({ length: Math.max(hunk.removed.length, hunk.added.length) }, (_, i) => {
      const same = hunk.removed[i]?.text === hunk.added[i]?.text;
      return h("div.pair", null, cell(hunk.removed[i], same ? "same" : leftKind), cell(hunk.added[i], same ? "same" : rightKind));
    });
  });
  return h("div.listing", null, batched(pairs));
}

// diffElement shows what a pass changed, with long unchanged stretches folded.
function diffElement(stage) {
  const refusal = listingOf(stage - 1).refusal || listingOf(stage).refusal;
  if (refusal) return notice(refusal);
  const runs = runsOf(unified(rowsOf(stage - 1), rowsOf(stage)), ([, kind]) => kind === "same");
  return h("div.listing", null, batched(runs.map((run, i) => {
    const rows = run.items.map(([row, kind]) => rowElement(row, kind));
    const from = i === 0 ? 0 : diffContext;
    const to = rows.length - (i === runs.length - 1 ? 0 : diffContext);
    if (!run.key || to - from < 2 * diffContext) return rows;
    const procedure = i < runs.length - 1 && run.items[to][0].procedure;
    const fold = h("details.fold", null, h("summary", null, count(to - from, "unchanged line"), procedure && `, then in ${procedure}`), rows.slice(from, to));
    return [rows.slice(0, from), fold, rows.slice(to)];
  }).flat(2)));
}

function remarkElement(remark) {
  return h(`li.remark${remark.missed ? ".missed" : ""}`, { "data-line": remark.line || null },
    h("button.place", { type: "button", disabled: remark.line ? null : "" }, remark.line ? `line ${remark.line}` : "program"),
    h("span", null, remark.missed && h("span.tag", null, "missed"), remark.message));
}
