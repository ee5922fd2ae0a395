// Plays 440 and 660 Hz in turn on pin 9 of an Uno. Put 1 kOhm in series, then 100 nF to ground.
#include "sine.h"

const uint32_t RATE = F_CPU / 512; // 31,250 Hz

constexpr uint32_t stepFor(uint32_t hz) { return (((uint64_t)hz << 32) + RATE / 2) / RATE; }

sine_osc osc;

ISR(TIMER1_OVF_vect) { OCR1A = (uint16_t)(sine_step(&osc) + 0x8000u) >> 7; }

void play(uint32_t step) {
  noInterrupts(); // The interrupt must not see half a step.
  sine_tune(&osc, step);
  interrupts();
  delay(500);
}

void setup() {
  sine_start(&osc, stepFor(440));
  pinMode(9, OUTPUT);
  TCCR1A = _BV(COM1A1) | _BV(WGM11); // Fast PWM of 9 bits
  TCCR1B = _BV(WGM12) | _BV(CS10);
  TIMSK1 = _BV(TOIE1);
}

void loop() {
  play(stepFor(440));
  play(stepFor(660));
}
