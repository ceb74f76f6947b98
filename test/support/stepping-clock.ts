/** A virtual clock for one actor: a sleep moves the time on at once. A loop that never ends makes it throw. */
export function steppingClock(time = 1_000_000) {
  let calls = 0;
  const clock = {
    time,
    now() {
      if (++calls > 20_000) throw new Error('The code under test is spinning');
      return clock.time;
    },
    async sleep(ms) {
      clock.time = clock.now() + Math.max(0, ms);
    },
  };
  return clock;
}
