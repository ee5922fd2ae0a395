import type { Patch } from '../engine/patch/patch.ts';
import { Observable } from './observable.ts';
import type { pageCompiler } from './page-compiler.ts';
import type { Connection } from './synth.ts';

/** The parts of the synth that a first tone does without: the compiler, and the SIMD kernels for banks. */
export class LazyParts {
  readonly compiler = new Observable<typeof pageCompiler | undefined>(undefined);
  readonly hasFailed = new Observable(false);
  private readonly equipped = new WeakSet<Connection>();

  /** Whether the patch can be sent now. If it cannot, the compiler is on its way. */
  isReadyFor(patch: Patch): boolean {
    const isReady = patch.program === '' || this.compiler.value !== undefined || this.hasFailed.value;
    if (!isReady) void this.loadFor(patch);
    return isReady;
  }

  async loadFor({ program }: Patch): Promise<void> {
    try {
      if (program !== '') this.compiler.set((await import('./page-compiler.ts')).pageCompiler);
    } catch {
      this.hasFailed.set(true);
    }
  }

  /** Until the kernels arrive, or if they never do, the same sound is made with fewer partials. */
  equip(connection: Connection, { wave }: Patch): void {
    if (wave === 'sine' || this.equipped.has(connection)) return;
    this.equipped.add(connection);
    import('../oscillators/runtime/bank-kernels.ts').then(
      ({ bankKernelBytes }) => connection.sendBankKernels(bankKernelBytes()),
      () => undefined,
    );
  }
}
