// sortableTable lists count items in node, building only the rows near those in view.
// A column is { name, text(item), key(item) }, and may have a style(item) and a first direction of sorting.
function sortableTable(node, count, columns, choose) {
  const rowHeight = 26, batch = 100;
  const body = html("tbody");
  const order = indices(count);
  let sortedBy = 0, direction = 1, current = -1, first = -1;

  const headings = columns.map((column, c) => {
    const button = html("button", {}, column.name);
    button.onclick = () => {
      direction = c === sortedBy ? -direction : column.direction ?? 1;
      sortedBy = c;
      update();
      node.scrollTop = 0;
    };
    return html("th", { scope: "col" }, button);
  });
  node.append(html("table", {}, html("thead", {}, html("tr", {}, ...headings)), body));

  const firstNeeded = () => Math.max(0, Math.floor(node.scrollTop / rowHeight / batch) - 1) * batch;
  const spacer = rows => html("tr", { style: `height:${rows * rowHeight}px`, "aria-hidden": true });

  function draw() {
    first = firstNeeded();
    const rows = order.slice(first, first + 3 * batch).map(item => {
      const cells = columns.map(column => html("td", { class: column.style?.(item) || "" }, column.text(item)));
      const row = html("tr", { "aria-current": item === current }, ...cells);
      row.onclick = () => choose(item);
      return row;
    });
    body.replaceChildren(spacer(first), ...rows, spacer(count - first - rows.length));
  }

  function update() {
    const { key } = columns[sortedBy];
    order.sort((a, b) => direction * (key(a) - key(b)) || a - b);
    headings.forEach(heading => heading.removeAttribute("aria-sort"));
    headings[sortedBy].setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    draw();
  }

  function show(item) {
    current = item;
    update();
    if (item < 0) return;
    const top = order.indexOf(item) * rowHeight;
    node.scrollTop = clamp(node.scrollTop, top + 2 * rowHeight - node.clientHeight, top);
  }

  node.onscroll = () => first !== firstNeeded() && draw();
  walk(node, () => order, () => current, choose);
  return { show };
}

