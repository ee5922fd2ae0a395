import type { Command } from '../engine/patch/events.ts';
import type { Reply, Request, RequestBody } from '../engine/patch/messages.ts';

interface Waiter {
  resolve(reply: Reply): void;
  reject(error: Error): void;
}

type Change = Extract<Command, { type: 'set' }>['patch'];

/** The main thread's end of the MessagePort: a promise for each request, and at most one change in flight. */
export class ProcessorPort {
  private readonly waiters = new Map<number, Waiter>();
  private nextId = 0;
  private changesInFlight = 0;
  private held?: { change: Change; waiters: Waiter[] };
  private closed?: { error?: Error };

  constructor(private readonly port: MessagePort) {
    port.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      const waiter = this.waiters.get(reply.id);
      this.waiters.delete(reply.id);
      if (reply.error === undefined) waiter?.resolve(reply);
      else waiter?.reject(new Error(reply.error));
    };
  }

  /** Settles once the audio thread has the request. Requests arrive in the order of the calls. */
  send(body: RequestBody): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const isLiveChange =
        body.type === 'command' && body.command.type === 'set' && body.command.time === undefined;
      if (isLiveChange && !this.closed) {
        this.held ??= { change: {}, waiters: [] };
        Object.assign(this.held.change, (body.command as { patch: Change }).patch);
        this.held.waiters.push({ resolve, reject });
        // While a slider is dragged, changes merge here until the last one has been taken.
        if (this.changesInFlight === 0) this.sendHeldChange();
      } else {
        this.sendHeldChange();
        this.post(body, { resolve, reject });
      }
    });
  }

  /** Settles all that waits or comes later, since no reply will: with `error`, or else as done. */
  close(error?: Error): void {
    this.closed ??= { error };
    const waiters = [...this.waiters.values(), ...(this.held?.waiters ?? [])];
    this.waiters.clear();
    this.held = undefined;
    for (const waiter of waiters) this.settleAsClosed(waiter);
    this.port.onmessage = null;
  }

  private sendHeldChange(): void {
    if (!this.held) return;
    const { change, waiters } = this.held;
    this.held = undefined;
    this.changesInFlight++;
    const finish = (settle: (waiter: Waiter) => void): void => {
      waiters.forEach(settle);
      if (--this.changesInFlight === 0) this.sendHeldChange();
    };
    this.post(
      { type: 'command', command: { type: 'set', patch: change } },
      {
        resolve: (reply) => finish((waiter) => waiter.resolve(reply)),
        reject: (error) => finish((waiter) => waiter.reject(error)),
      },
    );
  }

  private post(body: RequestBody, waiter: Waiter): void {
    if (this.closed) {
      this.settleAsClosed(waiter);
      return;
    }
    const request: Request = { ...body, id: this.nextId++ };
    this.waiters.set(request.id, waiter);
    this.port.postMessage(request);
  }

  private settleAsClosed(waiter: Waiter): void {
    if (this.closed?.error) waiter.reject(this.closed.error);
    else waiter.resolve({ id: -1 });
  }
}
