// Builds many exports into one program, and runs it on this machine or on a simulated chip.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { targetFor } from '../formats/c/target.ts';
import { writeC } from '../formats/c/write-c.ts';
import { programOf } from '../oscillators/algorithms.ts';
import { createOscillator } from '../oscillators/oscillator.ts';
import { RATE, take } from './oscillator-runs.ts';

export const WARNINGS = ['-Wall', '-Wextra', '-pedantic', '-Werror'];

/** It starts at the first pitch, and retunes to each of the others. */
export type Score = { hz: number; frames: number }[];

/** Each has a compiler, a simulator, and C that gives `put_char` and calls `play`. */
const CHIPS = {
  avr: avr('atmega1284p'),
  uno: avr('atmega328p'),
  'cortex-m0': arm('microbit', '-mcpu=cortex-m0'),
  'cortex-m4f': arm('mps2-an386', '-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16'),
};

function avr(mcu: string) {
  return {
    build: `avr-gcc -mmcu=${mcu} -Os`,
    simulate: `simavr -m ${mcu} -f 16000000 play`,
    runtime: `#include <avr/io.h>
      static void put_char(char c) { while (!(UCSR0A & 1 << UDRE0)) {} UDR0 = c; }
      int main(void) { UCSR0B = 1 << TXEN0; play(); __asm__ volatile("cli\\nsleep"); }`,
  };
}

/** It talks by semihosting. QEMU loads the data straight into RAM, so nothing need copy it there. */
function arm(machine: string, cpu: string) {
  const layout = '-Wl,--section-start=.vectors=0,-Ttext=0x100,-Tdata=0x20000000,--entry=reset';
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

/** Runs commands in a folder that holds `play.c`, and gives what the last one wrote. */
export function runOn(source: string, ...commands: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'sinewright-c-'));
  try {
    writeFileSync(join(folder, 'play.c'), source);
    return commands
      .map((command) => {
        const [program, ...args] = command.split(' ');
        const result = spawnSync(program, args, { cwd: folder, maxBuffer: 2 ** 30, timeout: 100_000 });
        if (result.status !== 0) throw new Error(`${program} ended with ${result.status}: ${result.stderr}`);
        return result;
      })
      .at(-1);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const buildFlags = `-std=c99 ${WARNINGS.join(' ')} play.c -o play -lm`;

/** Runs C whose `play()` calls `report(number)`, and gives those numbers. */
export function reportsOnChip(chip: keyof typeof CHIPS, source: string) {
  const { build, simulate, runtime } = CHIPS[chip];
  const program = `#include <stdint.h>
    static void put_char(char c);
    static void report(uint32_t number) {
      put_char('=');
      for (int shift = 28; shift >= 0; shift -= 4) {
        int digit = number >> shift & 15;
        put_char(digit < 10 ? '0' + digit : 'a' + digit - 10);
      }
      put_char('\\n');
    }
    ${source}\n${runtime}\n`;
  const { stdout, stderr } = runOn(program, `${build} ${buildFlags}`, simulate);
  return [...`${stdout}${stderr}`.matchAll(/=([\da-f]{8})/g)].map(([, digits]) => parseInt(digits, 16));
}

/** An export's code, which is quicker to write than its measured heading. */
export function codeOf(options) {
  return writeC({ program: programOf(options.algorithm), arithmetic: 'float64', ...options }).code;
}

/** All the exports in one file, each with a prefix of its own. */
export function inOneFile(cases) {
  return cases.map((options, index) => codeOf({ ...options, prefix: `osc${index}` })).join('\n');
}

/** `play()` gives `put` each sample, two by `fill` and then one by `next`, and calls `end` after each export. */
function player(cases, score: Score) {
  const players = cases.map(({ arithmetic }, index) => {
    const { word, isFixed } = targetFor(arithmetic);
    const [name, one] = [`osc${index}`, isFixed ? `OSC${index}_ONE` : 1];
    return `__attribute__((noinline)) static void play${index}(void) {
      ${name}_osc osc;
      ${word} block[2];
      ${name}_init(&osc, score[0].hz, ${RATE});
      for (int part = 0; part < ${score.length}; part++) {
        if (part > 0) ${name}_set_hz(&osc, score[part].hz, ${RATE});
        for (int left = score[part].frames; left > 0; left -= 3) {
          size_t count = left < 3 ? left - 1 : 2;
          ${name}_fill(&osc, block, count);
          for (size_t n = 0; n < count; n++) put((double)block[n] / ${one});
          put(${name}_next(&osc));
        }
      }
      end();
    }`;
  });
  // Volatile, so that the chip does the tuning and the compiler does not.
  return `${inOneFile(cases)}
    static const volatile struct { double hz; int frames; } score[] = {
      ${score.map(({ hz, frames }) => `{ ${hz}, ${frames} }`).join(', ')}
    };
    ${players.join('\n')}
    static void play(void) { ${cases.map((_, index) => `play${index}();`).join(' ')} }`;
}

export function playInLibrary(options, score: Score) {
  const oscillator = createOscillator({ ...options, frequency: score[0].hz, sampleRate: RATE });
  return Float64Array.from(
    score.flatMap(({ hz, frames }) => {
      oscillator.setFrequency(hz);
      return [...take(oscillator, frames)];
    }),
  );
}

export function playOnHost(cases, score: Score) {
  const source = `#include <stdio.h>
    static void put(double sample) { fwrite(&sample, sizeof sample, 1, stdout); }
    static void end(void) {}
    ${player(cases, score)}
    int main(void) { play(); }\n`;
  const { stdout } = runOn(source, `gcc ${buildFlags}`, './play');
  const samples = new Float64Array(new Uint8Array(stdout).buffer);
  const frames = samples.length / cases.length;
  return cases.map((_, index) => samples.subarray(index * frames, (index + 1) * frames));
}

/** A hash of each sample's bits as a float32, which holds any word exactly. */
export function hashOf(samples: Float64Array) {
  const bits = new Uint32Array(Float32Array.from(samples, (sample) => sample + 0).buffer);
  return bits.reduce((hash, word) => Math.imul(((hash << 5) | (hash >>> 27)) ^ word, 16_777_619) >>> 0, 0);
}

/** `hashOf` the samples of each export, since a simulated serial port is slow. */
export function hashesOnChip(chip: keyof typeof CHIPS, cases, score: Score) {
  return reportsOnChip(
    chip,
    `static uint32_t hash;
    __attribute__((noinline)) static void put(double sample) {
      union { float real; uint32_t bits; } value = { sample == 0 ? 0 : (float)sample };
      hash = ((hash << 5 | hash >> 27) ^ value.bits) * 16777619u;
    }
    static void end(void) { report(hash); hash = 0; }
    ${player(cases, score)}`,
  );
}
