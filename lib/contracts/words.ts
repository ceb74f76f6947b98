const GROUPED = new Intl.NumberFormat('en-US');

export function figure(value: number): string {
  return GROUPED.format(value);
}

/** "1 row", "2,500 rows". */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

/** "45 s", "12 min 5 s", "1 h 54 min". */
export function duration(totalSeconds: number): string {
  const seconds = Math.round(totalSeconds);
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor((seconds % 3600) / 60)} min`;
}
