"use strict";

// The filter hides the rows that hold no claim with a chosen verdict, and dims
// the other claims of the rows that stay. With nothing chosen it shows all.
function setUpFilter(bar) {
  const buttons = [...bar.querySelectorAll("button")];
  const claims = "td[data-v], th[data-v]";
  const tables = [...document.querySelectorAll("table")].filter((table) => table.querySelector(claims));
  const chosen = new Set();

  function filterRow(row) {
    const cells = [...row.querySelectorAll(claims)];
    const wanted = (cell) => chosen.size === 0 || chosen.has(cell.dataset.v);
    for (const cell of cells) cell.classList.toggle("dim", !wanted(cell));
    row.hidden = chosen.size > 0 && !cells.some(wanted);
  }

  function apply() {
    let shown = 0;
    let total = 0;
    for (const table of tables) {
      const before = shown;
      for (const body of table.tBodies) {
        const rows = [...body.rows].filter((row) => !row.querySelector("[scope=rowgroup]"));
        rows.forEach(filterRow);
        const left = rows.filter((row) => !row.hidden).length;
        body.hidden = chosen.size > 0 && left === 0;
        shown += left;
        total += rows.length;
      }
      table.parentElement.classList.toggle("emptied", shown === before);
    }
    for (const button of buttons) {
      button.setAttribute("aria-pressed", button.value ? chosen.has(button.value) : chosen.size === 0);
    }
    bar.classList.toggle("active", chosen.size > 0);
    bar.querySelector("output").value = chosen.size > 0 ? `${shown} of ${total} rows` : "";
  }

  for (const button of buttons) {
    button.addEventListener("click", () => {
      if (!button.value) chosen.clear();
      else if (!chosen.delete(button.value)) chosen.add(button.value);
      apply();
    });
  }
  bar.hidden = false;
}

// The contents mark the last heading that has passed the top quarter of the window.
function followReader(contents) {
  const links = [...contents.querySelectorAll("a")];
  const heading = (link) => document.getElementById(link.getAttribute("href").slice(1));
  function mark() {
    const current = links.findLast((link) => heading(link)?.getBoundingClientRect().top < innerHeight / 4);
    for (const link of links) link.setAttribute("aria-current", link === current);
  }
  addEventListener("scroll", mark, { passive: true });
  mark();
}

document.querySelectorAll(".filter").forEach(setUpFilter);
document.querySelectorAll(".contents").forEach(followReader);
