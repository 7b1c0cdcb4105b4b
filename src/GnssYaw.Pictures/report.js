"use strict";

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const keyed = [...body.rows].map(row => {
    const cell = row.cells[heading.cellIndex];
    return { row, empty: cell.textContent === "", key: cell.className === "n" ? parseFloat(cell.textContent) : cell.textContent };
  });
  keyed.sort((a, b) => a.empty - b.empty || sign * ((a.key > b.key) - (a.key < b.key)));
  for (const { row } of keyed) body.append(row);
}

for (const heading of document.querySelectorAll("th")) heading.addEventListener("click", () => sortBy(heading));

const table = document.getElementById("event-table");
if (table) {
  const filter = document.getElementById("filter");
  const rows = [...table.tBodies[0].rows].map(row => ({
    row,
    figure: document.getElementById(row.querySelector("a").hash.slice(1)),
    text: [...row.cells].map(cell => cell.textContent.toLowerCase()).join(" "),
  }));

  // Every word must match. The plots follow the table.
  const applyFilter = () => {
    const words = filter.value.toLowerCase().split(/[\s,]+/);
    for (const { row, figure, text } of rows) figure.hidden = row.hidden = !words.every(word => text.includes(word));
    document.getElementById("count").textContent = `${rows.filter(({ row }) => !row.hidden).length} of ${rows.length} events`;
  };
  filter.addEventListener("input", applyFilter);
  applyFilter();

  table.tBodies[0].addEventListener("click", click => {
    if (!click.target.closest("a")) click.target.closest("tr")?.querySelector("a").click();
  });

  // A link from the timeline may lead to a plot that the filter hides.
  addEventListener("hashchange", () => {
    const target = document.getElementById(location.hash.slice(1));
    if (!target?.hidden) return;
    filter.value = "";
    applyFilter();
    target.scrollIntoView();
  });

  const draw = place => {
    const source = place.querySelector("script");
    if (source) place.innerHTML = source.textContent;
  };
  const watcher = new IntersectionObserver(seen => seen.filter(entry => entry.isIntersecting).forEach(entry => draw(entry.target.querySelector(".later"))), { rootMargin: "600px" });
  const later = document.querySelectorAll(".later");
  later.forEach(place => watcher.observe(place.parentNode));
  addEventListener("beforeprint", () => later.forEach(draw));
}
