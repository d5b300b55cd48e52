import { runJob } from 'neatline/jobs';
import { expect, test, vi } from 'vitest';

test('other tasks, such as the one that hears Ctrl-C, get turns while features are gathered', async () => {
  // Each look at the clock finds a turn due.
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
  const heard = [];
  const onProgress = ({ done }) => {
    heard.push(done);
    setTimeout(() => heard.push('turn'));
  };
  const options = { bbox: '108,32,114,36', scale: '10k', datum: 'cgcs2000' };
  await runJob('cover', { options, format: 'shp', onProgress }).finally(() => clock.mockRestore());
  expect(heard.slice(0, 5)).toEqual([2000, 'turn', 4000, 'turn', 6000]);
});
