let schedule = null, followed = -1;

const chart = ganttChart(byId("gantt"), follow);
const jobTable = sortableTable(byId("jobs"), jobs.length, jobColumns(), reveal);
const choosers = [];
byId("trade-off").hidden = front.length === 1;
if (front.length > 1) choosers.push(sortableTable(byId("points"), front.length, pointColumns(), choose), frontPlot(byId("front"), choose));

function pointColumns() {
  return [{ name: "solution", text: String, key: n => n }, ...objectives.map((name, i) => {
    const best = least(front.map(point => point[i]));
    return { name, text: n => formatValue(n, i), key: n => front[n][i], style: n => front[n][i] === best && "best" };
  })];
}

function jobColumns() {
  const style = j => schedule.lateBy[j] > 0 && "late";
  const times = (name, time) => ({ name, key: j => time(j) ?? Infinity, text: j => time(j) === undefined ? "" : formatTime(time(j)) });
  return [
    { name: "job", text: j => jobs[j].name, key: j => j, style },
    times("release", j => jobs[j].release),
    times("start", j => schedule.start[jobs[j].first]),
    times("end", j => schedule.jobEnd[j]),
    ...hasDueDates ? [times("due", j => jobs[j].due), { ...times("late by", j => schedule.lateBy[j]), style, direction: -1 }] : [],
  ];
}

function choose(n) {
  schedule = unpack(n);
  byId("charted").hidden = byId("download").disabled = !schedule;
  byId("left-out").hidden = Boolean(schedule);
  byId("left-out").textContent = `This schedule is not on the page. It is in schedules.csv, and this draws it: pisashop gantt DIR --solution ${n}`;
  summarise(n);
  choosers.forEach(chooser => chooser.show(n));
  chart.show(schedule);
  if (schedule) jobTable.show(followed);
}

function summarise(n) {
  const figure = (name, value) => html("span", {}, `${name} `, html("b", {}, value));
  const parts = [html("h2", {}, front.length > 1 ? `Solution ${n}` : "Best schedule found")];
  parts.push(...objectives.map((name, i) => figure(name, formatValue(n, i))));
  if (schedule && !objectives.includes("makespan")) parts.push(figure("ends at", formatTime(schedule.makespan)));
  if (schedule && hasDueDates) {
    const late = indices(jobs.length).filter(j => schedule.lateBy[j]);
    const names = late.map(chart.jobLabel).join(", ");
    parts.push(late.length
      ? html("span", { class: "late" }, names.length <= 30 ? `late: ${names}` : `${late.length} of ${jobs.length} jobs late`)
      : html("span", {}, "no job late"));
  }
  byId("chosen").replaceChildren(...parts);
}

function follow(j) {
  followed = j;
  chart.highlight(j);
  jobTable.show(j);
}

function reveal(j) {
  follow(j);
  if (j >= 0) chart.reveal(j);
}

for (const by of ["machine", "job"]) {
  byId(`by-${by}`).onclick = event => {
    for (const button of event.target.parentNode.children) button.setAttribute("aria-pressed", button === event.target);
    chart.arrange(by);
    if (schedule) reveal(followed);
  };
}
byId("zoom-in").onclick = () => chart.zoomBy(2);
byId("zoom-out").onclick = () => chart.zoomBy(0.5);
byId("zoom-fit").onclick = () => chart.zoomBy(0);

byId("find").oninput = ({ target }) => {
  const wanted = target.value.trim().toLowerCase();
  const names = jobs.map((_, j) => chart.jobLabel(j).toLowerCase());
  const exact = jobs.findIndex((job, j) => job.name.toLowerCase() === wanted || names[j] === wanted);
  const j = !wanted ? -1 : exact >= 0 ? exact : names.findIndex(name => name.includes(wanted));
  target.setAttribute("aria-invalid", wanted !== "" && j < 0);
  reveal(j);
};

byId("download").onclick = () => {
  const href = URL.createObjectURL(new Blob([scheduleAsCSV(schedule)], { type: "text/csv;charset=utf-8" }));
  html("a", { href, download: `${data.name}-solution-${schedule.n}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
};

byId("job-list").open = hasDueDates;
choose(0);
