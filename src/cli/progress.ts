export type OnProgress = (done: number, total: number) => void;

const PARTS = 1000;

/** Runs work under a bar with the time left, which appears on a terminal only. */
export async function withProgress<Result>(work: (onProgress: OnProgress) => Promise<Result>): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => undefined);
  const { SingleBar } = await import('cli-progress');
  // Without `linewrap` the bar turns the terminal's wrapping off, and Ctrl-C would leave it so.
  const bar = new SingleBar({
    format: '[{bar}] {percentage}%, about {eta_formatted} left',
    clearOnComplete: true,
    linewrap: true,
    etaBuffer: 1000,
  });
  let started = false;
  try {
    return await work((done, total) => {
      if (!started) bar.start(PARTS, 0);
      started = true;
      bar.update(Math.floor((PARTS * done) / total));
    });
  } finally {
    bar.stop();
  }
}
