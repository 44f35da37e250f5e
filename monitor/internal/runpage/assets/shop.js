// The instance and its schedules. Operations are numbered job after job, and times are in ticks.

const { jobs, machines, routes, durations, objectives, front, timeScale } = data;
const jobOf = [];
jobs.forEach((job, j) => {
  job.first = jobOf.length;
  for (let k = 0; k < job.length; k++) jobOf.push(j);
});
const hasDueDates = jobs.some(job => job.due !== undefined);

const indices = n => Array.from({ length: n }, (_, i) => i);
const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = values => values.reduce((a, b) => Math.max(a, b), -Infinity);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function stepOf(op) {
  const job = jobs[jobOf[op]];
  return job.steps ? job.steps[op - job.first] : String(op - job.first);
}

// formatTime works on digits, because division would round.
function formatTime(ticks) {
  const places = String(timeScale).length - 1;
  const digits = String(Math.abs(ticks)).padStart(places + 1, "0");
  const fraction = digits.slice(digits.length - places).replace(/0+$/, "");
  return (ticks < 0 ? "-" : "") + digits.slice(0, digits.length - places) + (fraction && "." + fraction);
}

const decimals = objectives.map((_, i) => most(front.map(point => point[i].toFixed(3).replace(/\d*\.|0+$/g, "").length)));
const formatValue = (n, i) => front[n][i].toFixed(decimals[i]);

// unpack returns solution n's schedule, or null if the page does not hold it.
function unpack(n) {
  if (data.schedules[n] === null) return null;
  const bytes = atob(data.schedules[n]);
  const start = [], end = [];
  let at = 0;
  const jobEnd = jobs.map(job => {
    let clock = job.release;
    for (let op = job.first; op < job.first + job.length; op++) {
      for (let unit = 1, byte = 128; byte >= 128; unit *= 128) {
        byte = bytes.charCodeAt(at++);
        clock += (byte & 127) * unit;
      }
      start.push(clock);
      end.push(clock += durations[op]);
    }
    return clock;
  });
  const lateBy = jobs.map((job, j) => job.due === undefined ? 0 : Math.max(0, jobEnd[j] - job.due));
  return { n, start, end, jobEnd, lateBy, makespan: most(jobEnd) };
}

function scheduleAsCSV({ n, start, end }) {
  const cells = new Map(data.csvCells);
  const rows = start.map((_, op) => {
    const labels = [jobs[jobOf[op]].name, stepOf(op), machines[routes[op]]].map(label => cells.get(label) ?? label);
    return [n, ...labels, formatTime(start[op]), formatTime(end[op])].join(",");
  });
  const text = `${data.csvHeader}\n${rows.join("\n")}\n`;
  // Without a byte-order mark, Excel takes UTF-8 for the local code page.
  return /[^\0-\x7f]/.test(text) ? "\ufeff" + text : text;
}

