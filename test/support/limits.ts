// PubChem's three limits, measured on a list of visits { start, end } in milliseconds, sorted by start.

/** The most visits that start within any window. `earliest` is the soonest that a visit can really have come. */
export function mostWithin(visits, windowMs) {
  let [most, first] = [0, 0];
  for (const [last, { start }] of visits.entries()) {
    while (first <= last && start - (visits[first].earliest ?? visits[first].start) >= windowMs) first++;
    most = Math.max(most, last - first + 1);
  }
  return most;
}

function sweep(visits, edgesOf) {
  return visits.flatMap(edgesOf).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

export function peakInFlight(visits) {
  let [peak, open] = [0, 0];
  for (const [, change] of sweep(visits, ({ start, end }) => [
    [start, 1],
    [end, -1],
  ])) {
    open += change;
    peak = Math.max(peak, open);
  }
  return peak;
}

/** The most running time inside any minute. It changes its slope only where a visit enters or leaves the window. */
export function busiestMinuteSeconds(visits) {
  const edges = sweep(visits, ({ start, end }) => [
    [start, 1],
    [end, -1],
    [start + 60_000, -1],
    [end + 60_000, 1],
  ]);
  let [most, busy, slope, at] = [0, 0, 0, 0];
  for (const [time, change] of edges) {
    busy += slope * (time - at);
    [most, slope, at] = [Math.max(most, busy), slope + change, time];
  }
  return Math.round(most) / 1000;
}

/** The first five may start at once, so they do not count. */
export function ratePerSecond(visits) {
  return ((visits.length - 5) * 1000) / (visits.at(-1).start - visits[0].start);
}
