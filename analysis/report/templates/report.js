"use strict";

const VERDICTS = ["worse", "contradicted", "mixed", "better", "agrees", "supported"];
const FEWEST_TO_FILTER = 8; // rows
const sections = [...document.querySelectorAll("main > section")];
const links = [...document.querySelectorAll("nav a")]; // one for each section
const collator = new Intl.Collator("en", { numeric: true });

function verdictRank(word) {
  return VERDICTS.includes(word) ? VERDICTS.indexOf(word) : VERDICTS.length;
}

// A number where the cell holds one, such as "1,200", "<0.001" or "3 of 5"; null if it is empty.
function sortKey(cell) {
  const chip = cell.querySelector("[data-verdict]");
  if (chip) return verdictRank(chip.dataset.verdict);
  const text = cell.textContent.trim();
  if (text === "" || text === "–") return null;
  if (text === "∞") return Number.MAX_VALUE;
  const plain = text.replaceAll(",", "").replace("−", "-").replace(/^</, "");
  const share = plain.match(/^([\d.]+) of ([\d.]+)$/);
  if (share) return share[1] / share[2];
  const number = cell.matches(".number") ? parseFloat(plain) : Number(plain);
  return Number.isNaN(number) ? text : number;
}

// In either direction, numbers come first, then text, then empty cells.
function compare(a, b, sign) {
  const kind = (key) => (key === null ? 2 : typeof key === "string" ? 1 : 0);
  if (kind(a) !== kind(b) || a === null) return kind(a) - kind(b);
  return sign * (kind(a) ? collator.compare(a, b) : a - b);
}

// A click sorts upwards, a second downwards, and a third restores the printed order.
function makeSortable(table) {
  const rows = [...table.tBodies[0].rows];
  const headings = [...table.tHead.lastElementChild.cells];
  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const was = heading.getAttribute("aria-sort");
      const sign = was === "ascending" ? -1 : was === "descending" ? 0 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      const keyed = rows.map((row) => [sortKey(row.cells[column]), row]);
      if (sign) {
        heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
        keyed.sort(([a], [b]) => compare(a, b, sign));
      }
      table.tBodies[0].append(...keyed.map(([, row]) => row));
      table.classList.toggle("sorted", sign !== 0);
    });
  });
}

function labelled(words, control) {
  const label = document.createElement("label");
  label.append(`${words} `, control);
  return label;
}

// A menu of the verdicts in some of a table's cells, and the test that it puts to a row.
function verdictMenu(table, words, cells) {
  const chips = (within) => [...within.querySelectorAll(`td${cells} [data-verdict]`)];
  const choices = (chip) => {
    const word = chip.dataset.verdict;
    return chip.matches(".telling") ? [word, `${word}, telling`] : [word];
  };
  const found = [...new Set(chips(table).flatMap(choices))];
  if (!found.length) return null;
  const rank = (choice) => verdictRank(choice.split(",")[0]);
  found.sort((a, b) => rank(a) - rank(b) || collator.compare(a, b));
  const menu = document.createElement("select");
  menu.append(new Option("any verdict", ""), ...found.map((choice) => new Option(choice)));
  const passes = (row) => !menu.value || chips(row).flatMap(choices).includes(menu.value);
  return { control: labelled(words, menu), passes };
}

// A row has to hold every word, in any of its cells.
function searchBox() {
  const box = Object.assign(document.createElement("input"), { type: "search" });
  const passes = (row) => {
    const text = [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase();
    return box.value.toLowerCase().split(/\s+/).every((word) => text.includes(word));
  };
  return { control: labelled("Find", box), passes };
}

function makeFilterable(table) {
  const rows = [...table.tBodies[0].rows];
  if (rows.length < FEWEST_TO_FILTER) return;
  const menus = table.querySelector("td.own, td.reference")
    ? [verdictMenu(table, "Your runs", ".own"), verdictMenu(table, "Reference", ".reference")]
    : [verdictMenu(table, "Show", "")];
  const filters = [...menus.filter(Boolean), searchBox()];
  const bar = Object.assign(document.createElement("div"), { className: "filters" });
  const count = document.createElement("output");
  bar.append(...filters.map((filter) => filter.control), count);
  bar.addEventListener("input", () => {
    rows.forEach((row) => (row.hidden = !filters.every((filter) => filter.passes(row))));
    const shown = rows.filter((row) => !row.hidden).length;
    count.value = shown < rows.length ? `${shown} of ${rows.length} rows` : "";
    table.classList.toggle("filtered", shown < rows.length);
  });
  table.parentElement.before(bar);
}

// Under a study's name, the contents list its tables. Following such a link unfolds the table.
function listFolds(section, link) {
  const parts = [...section.querySelectorAll(":scope > details")].map((fold, i) => {
    fold.id = `${section.id}-part-${i + 1}`;
    const part = Object.assign(document.createElement("a"), { className: "part" });
    part.href = `#${encodeURIComponent(fold.id)}`;
    part.textContent = fold.querySelector("summary").firstChild.textContent;
    part.addEventListener("click", () => (fold.open = true));
    return part;
  });
  link.after(...parts);
}

// The columns that name a row stay in view, as far as they fit into half of the table's frame.
function holdFirstColumns(table) {
  const frame = table.parentElement;
  const rows = [table.tHead.lastElementChild, ...table.tBodies[0].rows];
  const headings = [...rows[0].cells];
  const isOnce = (heading) => headings.filter((x) => x.textContent === heading.textContent).length === 1;
  const lefts = [];
  let left = 0;
  for (const heading of table.offsetWidth > frame.clientWidth ? headings : []) {
    const isName = heading.matches(".label") || (isOnce(heading) && /^(k|Algorithm)$/.test(heading.textContent));
    if (lefts.length && (!isName || left + heading.offsetWidth > frame.clientWidth / 2)) break;
    if (heading.offsetWidth > 0.6 * frame.clientWidth) break;
    lefts.push(left);
    left += heading.getBoundingClientRect().width;
  }
  const touched = Math.max(lefts.length, rows[0].querySelectorAll(".held").length);
  for (const row of rows) {
    [...row.cells].slice(0, touched).forEach((cell, i) => {
      cell.classList.toggle("held", i < lefts.length);
      cell.classList.toggle("last", i === lefts.length - 1);
      cell.style.left = i < lefts.length ? `${lefts[i]}px` : "";
    });
  }
}

// A frame that is cut between two columns looks whole, and phones show no scroll bar.
function sayWhatIsHidden(frame) {
  const content = frame.firstElementChild;
  const ways = [];
  if (content.offsetWidth > frame.clientWidth + 1) ways.push("sideways");
  if (content.offsetHeight > frame.clientHeight + 1) ways.push("down");
  if (ways.length) frame.dataset.more = `Scroll ${ways.join(" and ")} for the rest.`;
  else delete frame.dataset.more;
}

// A link to a claim, a table or a figure unfolds it, and whatever it is folded into.
function unfoldTarget() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  for (let x = target; x; x = x.parentElement) if (x.matches("details")) x.open = true;
  target?.scrollIntoView();
}

// A page that was sent without its folder lacks the pictures that are not embedded in it.
function reportMissingPictures() {
  const notice = Object.assign(document.createElement("details"), { className: "alert lacking" });
  const [summary, list] = ["summary", "ul"].map((name) => document.createElement(name));
  notice.append(summary, list);
  for (const image of document.querySelectorAll('figure img:not([src^="data:"])')) {
    const probe = Object.assign(new Image(), { src: image.src });
    probe.addEventListener("error", () => {
      const file = decodeURIComponent(image.getAttribute("src").slice(2));
      const words = `${image.alt} (${file})`;
      list.append(Object.assign(document.createElement("li"), { textContent: words }));
      const count = list.children.length;
      summary.textContent = `This page is apart from its folder, so it lacks ${count} picture${count > 1 ? "s" : ""}.`;
      document.querySelector("main").prepend(notice);
      const textContent = `This picture is not in the page. It is ${file} in the results folder.`;
      image.replaceWith(Object.assign(document.createElement("p"), { className: "alert", textContent }));
    });
  }
}

function markPlaceInContents() {
  const place = sections.findLastIndex((x) => x.getBoundingClientRect().top < innerHeight / 3);
  const here = links[Math.max(place, 0)];
  if (!here || here.matches(".here")) return;
  links.forEach((link) => link.classList.toggle("here", link === here));
  const row = here.parentElement; // on a narrow screen, it scrolls sideways
  row.scrollLeft = Math.min(here.offsetLeft, here.offsetLeft + here.offsetWidth - row.clientWidth + 16);
}

for (const table of document.querySelectorAll("table.sortable")) {
  makeSortable(table);
  makeFilterable(table);
  const sizes = new ResizeObserver(() => holdFirstColumns(table));
  [table, table.parentElement].forEach((box) => sizes.observe(box));
}
for (const frame of document.querySelectorAll(".scroll")) {
  const sizes = new ResizeObserver(() => requestAnimationFrame(() => sayWhatIsHidden(frame)));
  [frame, frame.firstElementChild].forEach((box) => sizes.observe(box));
}
sections.forEach((section, i) => section.matches(".study") && listFolds(section, links[i]));
addEventListener("scroll", markPlaceInContents, { passive: true });
markPlaceInContents();
addEventListener("hashchange", unfoldTarget);
addEventListener("click", (event) => {
  if (location.hash && event.target.closest("a")?.hash === location.hash) unfoldTarget();
});
unfoldTarget();
reportMissingPictures();
