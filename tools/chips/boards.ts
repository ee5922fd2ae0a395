// Builds C for a simulated chip, and runs it.

import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const WARNINGS = ['-Wall', '-Wextra', '-pedantic', '-Werror'];

interface Toolchain {
  readonly build: string;
  readonly simulate: string;
  /** C that gives `put_char` and calls `play`. */
  readonly runtime: string;
}

export const BOARDS = {
  avr: avr('atmega1284p'),
  uno: avr('atmega328p'),
  'cortex-m0': arm('microbit', '-mcpu=cortex-m0'),
  'cortex-m4f': arm('mps2-an386', '-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16'),
};
export type Board = keyof typeof BOARDS;

function avr(mcu: string): Toolchain {
  return {
    build: `avr-gcc -mmcu=${mcu} -Os`,
    simulate: `simavr -m ${mcu} -f 16000000 play`,
    runtime: `#include <avr/io.h>
      static void put_char(char c) { while (!(UCSR0A & 1 << UDRE0)) {} UDR0 = c; }
      int main(void) { UCSR0B = 1 << TXEN0; play(); __asm__ volatile("cli\\nsleep"); }`,
  };
}

/** It talks by semihosting. QEMU loads the data straight into RAM, so nothing need copy it there. */
function arm(machine: string, cpu: string): Toolchain {
  const layout =
    '-Wl,--section-start=.vectors=0,-Ttext=0x100,-Tdata=0x20000000,--entry=reset,--undefined=vectors';
  return {
    build: `arm-none-eabi-gcc ${cpu} -mthumb -O2 -nostartfiles --specs=nano.specs ${layout}`,
    simulate: `qemu-system-arm -M ${machine} -display none -monitor none -serial none -semihosting -kernel play`,
    runtime: `static void ask_host(int request, const void *argument) {
        register int r0 __asm__("r0") = request;
        register const void *r1 __asm__("r1") = argument;
        __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
      }
      static void put_char(char c) { ask_host(3, &c); }
      void reset(void) {
      #ifdef __ARM_FP
        *(volatile uint32_t *)0xE000ED88 |= 0xF << 20; // Turns the FPU on.
        __asm__ volatile("dsb\\nisb");
      #endif
        void (*volatile call)(void) = play;
        call();
        ask_host(0x18, (void *)0x20026); // Exits.
      }
      __attribute__((section(".vectors"))) const struct { uint32_t stack; void (*reset)(void); } vectors = { 0x20004000, reset };`,
  };
}

/** Runs commands in a folder that holds `play.c`, and gives what each wrote. */
export function runEach(source: string, ...commands: string[]): SpawnSyncReturns<Buffer>[] {
  const folder = mkdtempSync(join(tmpdir(), 'sinewright-c-'));
  try {
    writeFileSync(join(folder, 'play.c'), source);
    return commands.map((command) => {
      const [program, ...args] = command.split(' ');
      const result = spawnSync(program, args, { cwd: folder, maxBuffer: 2 ** 30, timeout: 100_000 });
      if (result.status !== 0) throw new Error(`${program} ended with ${result.status}: ${result.stderr}`);
      return result;
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function runOn(source: string, ...commands: string[]): SpawnSyncReturns<Buffer> {
  return runEach(source, ...commands)[commands.length - 1];
}

export const BUILD_FLAGS = `-std=c99 ${WARNINGS.join(' ')} play.c -o play -lm`;

/** A whole program, from C whose `play()` may call `report(number)`. */
export function programFor(board: Board, source: string): string {
  return `#include <stdint.h>
    static void put_char(char c);
    __attribute__((noinline, unused)) static void report(uint32_t number) {
      put_char('=');
      for (int shift = 28; shift >= 0; shift -= 4) {
        int digit = number >> shift & 15;
        put_char(digit < 10 ? '0' + digit : 'a' + digit - 10);
      }
      put_char('\\n');
    }
    ${source}\n${BOARDS[board].runtime}\n`;
}

export function reportsIn({ stdout, stderr }: SpawnSyncReturns<Buffer>): number[] {
  return [...`${stdout}${stderr}`.matchAll(/=([\da-f]{8})/g)].map(([, digits]) => parseInt(digits, 16));
}

export function reportsOnChip(board: Board, source: string): number[] {
  const { build, simulate } = BOARDS[board];
  return reportsIn(runOn(programFor(board, source), `${build} ${BUILD_FLAGS}`, simulate));
}
