/** Limits concurrency and serves requesters round-robin, so that one long backlog does not block the others. */
export class FairQueue {
  private readonly waiting = new Map<string, (() => void)[]>();

  constructor(private freeLanes: number) {}

  async run<Result>(requester: string, work: () => Promise<Result>): Promise<Result> {
    if (this.freeLanes > 0) this.freeLanes--;
    else
      await new Promise<void>((resolve) => {
        if (!this.waiting.get(requester)?.push(resolve)) this.waiting.set(requester, [resolve]);
      });
    try {
      return await work();
    } finally {
      this.startNext();
    }
  }

  private startNext(): void {
    const [first] = this.waiting;
    if (!first) {
      this.freeLanes++;
      return;
    }
    const [requester, queue] = first;
    this.waiting.delete(requester);
    queue.shift()?.();
    if (queue.length > 0) this.waiting.set(requester, queue);
  }
}
