// ganttChart scrolls over an empty block of the chart's full size and draws only what is in view, so that its cost
// depends on the window and not on the shop.
function ganttChart(node, follow) {
  const extent = node.firstElementChild, canvas = extent.firstElementChild;
  const axisHeight = 22, rightMargin = 18;
  const crowd = 1500; // with more bars than this in view, the thin ones share a path per colour
  const maxWidth = 8e6; // browsers cap an element's size
  const numbered = labels => labels.every(label => /^\d+$/.test(label));
  const [jobPrefix, machinePrefix] = [numbered(jobs.map(job => job.name)) ? "J" : "", numbered(machines) ? "M" : ""];
  const jobLabel = j => jobPrefix + jobs[j].name, machineLabel = m => machinePrefix + machines[m];
  const layouts = {
    machine: layout(machines.map((_, m) => machineLabel(m)), routes, jobOf, jobs.map((_, j) => jobLabel(j))),
    job: layout(jobs.map((_, j) => jobLabel(j)), jobOf, routes, machines.map((_, m) => machineLabel(m))),
  };
  // All solutions share one time axis where the front says how long they are, so that they can be compared by eye.
  const longest = objectives.includes("makespan") ? most(front.map(point => point[objectives.indexOf("makespan")])) * timeScale : 0;
  let view = layouts.machine, schedule = null, followed = -1, zoom = 1;
  let left = 0, room = 1, span = 1;

  function layout(rowLabels, rowOf, groupOf, groupLabels) {
    const rows = rowLabels.map(() => []);
    rowOf.forEach((row, op) => rows[row].push(op));
    const rowHeight = rows.length <= 12 ? 38 : rows.length <= 30 ? 24 : 19;
    return { rowLabels, rows, rowOf, groupOf, groupLabels, rowHeight, labelWidth: most(rowLabels.map(label => textWidth(label, 12))) };
  }

  const xOf = time => left + time / span * room * zoom - node.scrollLeft;
  const timeAt = x => (x - left + node.scrollLeft) / (room * zoom) * span;
  const topOf = row => axisHeight + row * view.rowHeight - node.scrollTop;
  const timesOf = op => `${formatTime(schedule.start[op])}–${formatTime(schedule.end[op])}`;

  function describe(op) {
    const j = jobOf[op], { name, due } = jobs[j], lateBy = schedule.lateBy[j];
    return [
      `Job ${name}, operation ${stepOf(op)}`,
      `Machine ${machines[routes[op]]}`,
      `Start ${formatTime(schedule.start[op])}, end ${formatTime(schedule.end[op])}, duration ${formatTime(durations[op])}`,
      ...due === undefined ? [] : [`Job due at ${formatTime(due)}: ${lateBy ? `late by ${formatTime(lateBy)}` : "on time"}`],
    ];
  }

  // resize lays the chart out anew, keeping the given time at x: by default, the time at its left edge.
  function resize(time = timeAt(left), x) {
    if (!schedule) return;
    extent.style.height = `${axisHeight + view.rows.length * view.rowHeight + 2}px`;
    left = Math.ceil(Math.min(view.labelWidth, node.clientWidth / 4)) + 14;
    room = Math.max(1, node.clientWidth - left - rightMargin);
    byId("more-rows").textContent = extent.offsetHeight > node.clientHeight + 2 ? `Scroll for all ${view.rows.length} rows. ` : "";
    span = Math.max(1, schedule.makespan, Math.min(longest, 1.2 * schedule.makespan));
    extent.style.width = zoom > 1 ? `${left + room * zoom + rightMargin}px` : "";
    node.scrollLeft += xOf(time) - (x ?? left);
    draw();
  }

  function draw() {
    if (!schedule) return;
    const width = node.clientWidth, height = node.clientHeight, { rowHeight } = view;
    const first = Math.floor(node.scrollTop / rowHeight);
    const rows = indices(Math.min(view.rows.length - first, Math.ceil(height / rowHeight) + 1)).map(i => first + i);
    const from = timeAt(left), to = timeAt(width);
    const gap = textWidth(formatTime(schedule.makespan), 11) + 36;
    const times = ticks(from, timeAt(width - 10), Math.max(1, timeAt(left + gap) - from));
    const byJob = view === layouts.job;
    fill(canvas, { width, height }).replaceChildren(
      svg("path", { class: "stripe", d: rows.map(row => row % 2 ? "" : box(left, topOf(row), width, rowHeight)).join("") }),
      svg("path", { class: "grid", d: times.map(time => `M${Math.round(xOf(time)) + 0.5} 0V${height}`).join("") }),
      svg("path", { class: "thread", d: byJob ? rows.map(thread).join("") : "" }),
      bars(rows.flatMap(row => view.rows[row].filter(op => schedule.end[op] >= from && schedule.start[op] <= to))),
      svg("path", { class: "mark", d: byJob ? rows.map(dates).join("") : "" }),
      svg("path", { class: "cover", d: box(0, 0, left - 5, height) }),
      ...rows.map(row => svg("text",
        { class: byJob && schedule.lateBy[row] ? "row late" : "row", x: left - 10, y: topOf(row) + rowHeight / 2 + 4, "text-anchor": "end" },
        shorten(view.rowLabels[row], 12, left - 13))),
      svg("path", { class: "cover", d: box(0, 0, width, axisHeight - 2) }),
      ...times.map(time => svg("text", { x: xOf(time), y: 14, "text-anchor": "middle" }, formatTime(time))));
  }

  function thread(j) {
    const x = time => clamp(xOf(time), 0, node.clientWidth);
    return `M${x(schedule.start[jobs[j].first])} ${topOf(j) + view.rowHeight / 2}H${x(schedule.jobEnd[j])}`;
  }

  // dates marks a job's release date with a triangle that points right, and its due date with one that points down.
  function dates(j) {
    const { release, due } = jobs[j], top = topOf(j);
    return (release ? `M${xOf(release)} ${top + view.rowHeight / 2}l-6 -4v8z` : "") +
      (due >= 0 ? `M${xOf(due) - 4} ${top}h8l-3.5 6v${view.rowHeight - 7}h-1v${7 - view.rowHeight}z` : "");
  }

  function bars(visible) {
    const group = svg("g"), shared = new Map();
    const share = (style, colour, shape) => {
      const key = `${style}|${colour}`;
      shared.set(key, (shared.get(key) ?? "") + shape);
    };
    const inset = view.rowHeight > 20 ? 3 : 2, height = view.rowHeight - 2 * inset, edge = node.clientWidth + 5;
    const strips = [];
    for (const op of visible) {
      const j = jobOf[op], y = topOf(view.rowOf[op]) + inset, dim = followed >= 0 && j !== followed ? " dim" : "";
      const x = Math.max(left - 8, xOf(schedule.start[op])), end = Math.min(edge, xOf(schedule.end[op])), width = end - x;
      if (visible.length > crowd && width < 16 || width < 3) {
        const thinnest = j === followed || visible.length <= crowd ? 2 : 0.5;
        share(dim, colour(view.groupOf[op]), box(x, y, Math.max(thinnest, width), height));
      } else {
        const style = (schedule.lateBy[j] ? "bar late" : "bar") + dim;
        group.append(svg("g", { class: style, role: "img", "aria-label": describe(op).join(". ") },
          svg("rect", { x: x + 0.25, y, width: width - 0.5, height, rx: 2, fill: colour(view.groupOf[op]) }),
          ...caption(op, x + width / 2, y + height / 2, width - 4)));
      }
      if (schedule.end[op] > jobs[j].due) {
        const past = Math.max(x, xOf(jobs[j].due));
        strips.push([dim, box(past, y + height - 2, Math.max(0.5, end - past), 3)]);
      }
    }
    for (const [dim, shape] of strips) share("overdue" + dim, "", shape);
    for (const [key, d] of shared) {
      const [style, colour] = key.split("|");
      group.append(svg("path", { class: style, style: colour && `fill:${colour}`, d }));
    }
    return group;
  }

  // caption says as much as fits in a bar.
  function caption(op, x, y, room) {
    if (room < 10) return [];
    const name = view.groupLabels[view.groupOf[op]], full = `${name} · ${stepOf(op)}`, times = timesOf(op);
    const twoLines = view.rowHeight > 30;
    const choices = [...twoLines ? [] : [`${full}  (${times})`], full, `${name}·${stepOf(op)}`, name];
    let text = choices.find(choice => textWidth(choice, 11) <= room) ?? "";
    if (!text && room > 24 && /\D\D/.test(name)) {
      const step = room > 50 ? `·${stepOf(op)}` : "";
      text = shorten(name, 11, room - textWidth(step, 11)) + step;
    }
    if (!twoLines || textWidth(times, 10) > room) return [svg("text", { x, y: y + 4 }, text)];
    return [svg("text", { x, y: y - 3 }, text), svg("text", { class: "times", x, y: y + 10 }, times)];
  }

  function operationAt(event) {
    const [x, y] = pointerIn(node, event);
    if (x < left - 2 || y < axisHeight || x > node.clientWidth || y > node.clientHeight) return -1;
    const time = timeAt(x), row = view.rows[Math.floor((y - axisHeight + node.scrollTop) / view.rowHeight)] ?? [];
    const reach = timeAt(x + 2) - time;
    // An operation of length 0 may lie within another, and would never be the nearer of the two.
    const misses = row.map(op => Math.max(0, schedule.start[op] - time, time - schedule.end[op]) - (durations[op] ? 0 : reach));
    return least(misses) <= reach ? row[misses.indexOf(least(misses))] : -1;
  }

  function zoomBy(factor, x = left + room / 2) {
    if (!schedule) return;
    const time = timeAt(x);
    zoom = clamp(zoom * factor, 1, Math.max(1, Math.min(maxWidth, 200 * span) / room));
    resize(time, x);
  }

  function drawLegend() {
    const entry = (style, text) => html("span", {}, html("i", style), text);
    const { groupLabels } = view, byJob = view === layouts.job;
    byId("legend").replaceChildren(
      ...groupLabels.length > data.palette.length ? [] : groupLabels.map((label, i) => entry({ style: `background:${colour(i)}` }, label)),
      ...hasDueDates ? [entry({ class: "late" }, "late job"), entry({ class: "overdue" }, "work past the due date")] : [],
      ...byJob && jobs.some(job => job.release) ? [html("span", {}, "▸ release date")] : [],
      ...byJob && hasDueDates ? [html("span", {}, "▾ due date")] : []);
  }

  node.onscroll = draw;
  node.onclick = event => {
    const j = jobOf[operationAt(event)] ?? -1;
    follow(j === followed ? -1 : j);
  };
  node.ondblclick = event => zoomBy(event.shiftKey ? 1 / 3 : 3, pointerIn(node, event)[0]);
  node.addEventListener("wheel", event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(2 ** clamp(-event.deltaY / 100, -0.5, 0.5), pointerIn(node, event)[0]);
  }, { passive: false });
  node.onkeydown = event => {
    const factor = { "+": 2, "=": 2, "-": 0.5, 0: 0 }[event.key];
    if (factor !== undefined && !event.ctrlKey && !event.metaKey) zoomBy(factor);
    if (event.key === "Escape") follow(-1);
  };
  explain(node, event => {
    const op = operationAt(event);
    return op >= 0 && describe(op);
  });
  new ResizeObserver(() => requestAnimationFrame(() => resize())).observe(node);
  drawLegend();

  return {
    zoomBy,
    jobLabel,
    show(chosen) {
      schedule = chosen;
      resize();
    },
    arrange(by) {
      view = layouts[by];
      node.scrollTop = 0;
      drawLegend();
      resize();
    },
    highlight(j) {
      followed = j;
      draw();
    },
    reveal(j) {
      const op = jobs[j].first, top = view.rowOf[op] * view.rowHeight, x = xOf(schedule.start[op]);
      node.scrollTop = clamp(node.scrollTop, top + axisHeight + 2 * view.rowHeight - node.clientHeight, top);
      if (x < left || x > left + room) node.scrollLeft += x - left - room / 8;
    },
  };
}

