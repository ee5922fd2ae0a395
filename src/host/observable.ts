import { type Signal, signal } from '@preact/signals-core';

/**
 * A value that can be replaced. It is a signal, so a component that reads it while rendering follows it. Listeners
 * are told at once and in order, even of a change that another listener makes, which an effect would put off.
 */
export class Observable<Value> {
  private readonly signal: Signal<Value>;
  private readonly listeners = new Set<(value: Value, previous: Value) => void>();

  constructor(initial: Value) {
    this.signal = signal(initial);
  }

  get value(): Value {
    return this.signal.value;
  }

  set(value: Value): void {
    const previous = this.signal.peek();
    if (Object.is(value, previous)) return;
    this.signal.value = value;
    for (const listener of [...this.listeners]) listener(value, previous);
  }

  /** Returns a function that ends the subscription. */
  subscribe(listener: (value: Value, previous: Value) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}
