import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HeldNotes } from './held-notes.ts';
import { MidiControls } from './midi-controls.ts';

function setUp() {
  const events = [];
  const strikes = [];
  const sounding = new Map();
  const channels = {};
  const output = {
    send({ type, id, note, velocity, channel, ...change }) {
      events.push({ type, channel });
      if (type === 'noteOff') sounding.delete(id);
      if (type === 'control') channels[channel] = { ...channels[channel], ...change };
      if (type !== 'noteOn') return;
      strikes.push([note, velocity]);
      sounding.set(id, { note, channel });
    },
  };
  const held = new HeldNotes(output);
  const midi = new MidiControls(held, output);
  const send = (...messages) => messages.forEach((message) => midi.receive('port', message));
  const heard = () => [...new Set([...sounding.values()].map(({ note }) => note))].sort();
  const expressions = (field) => [...sounding.values()].map(({ channel }) => channels[channel][field]);
  return { held, midi, send, events, strikes, heard, expressions };
}

const on = (note, channel = 0, velocity = 127) => [0x90 + channel, note, velocity];
const off = (note, channel = 0) => [0x80 + channel, note, 64];
const control = (controller, value, channel = 0) => [0xb0 + channel, controller, value];
const rpn = (number, value, channel) => [
  control(101, 0, channel),
  control(100, number, channel),
  control(6, value, channel),
];
const pedal = (isDown, channel = 0) => control(64, isDown ? 64 : 63, channel);

describe('held notes', () => {
  it('last until every holder has let go', () => {
    const { held, heard } = setUp();
    held.press('screen', 1, 60, 1);
    held.press('screen', 2, 60, 1);
    held.press('computer', 'KeyA', 60, 1);
    held.release('screen', 1);
    held.releaseSource('computer');
    expect(heard()).toEqual([60]);
    held.release('screen', 2);
    expect(heard()).toEqual([]);
  });

  it('follow a finger that slides', () => {
    const { held, heard } = setUp();
    for (const note of [60, 62, 64]) held.press('screen', 1, note, 1);
    expect(heard()).toEqual([64]);
  });

  it('never stick, whatever is sent before the ports are pulled out', () => {
    const byte = fc.constantFrom(0, 1, 60, 61, 64, 120, 121, 123, 127);
    const message = fc.tuple(fc.constantFrom(0x80, 0x81, 0x90, 0x91, 0xb0, 0xb1, 0xe0), byte, byte);
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom('a', 'b'), message), { size: 'medium' }), (messages) => {
        const { held, midi, heard } = setUp();
        for (const [port, bytes] of messages) {
          midi.receive(port, bytes);
          expect([...held.sounding.value].sort()).toEqual(heard());
        }
        for (const port of ['a', 'b']) midi.unplug(port);
        expect(heard()).toEqual([]);
      }),
    );
  });
});

describe('MIDI', () => {
  it('takes a note-on of velocity 0 as a note-off', () => {
    const { send, heard, strikes } = setUp();
    send(on(60, 0, 64), on(60, 0, 0));
    expect([heard(), strikes]).toEqual([[], [[60, 64 / 127]]]);
  });

  it('has a pedal for each channel', () => {
    const { send, heard } = setUp();
    send(pedal(true, 0), on(60, 0), on(62, 1), off(60, 0), off(62, 1), pedal(false, 1));
    expect(heard()).toEqual([60]);
  });

  it('spares a key that is still down when the pedal comes up', () => {
    const { send, heard } = setUp();
    send(pedal(true), on(60), on(64), off(64), pedal(true), pedal(false));
    expect(heard()).toEqual([60]);
  });

  it('sounds a key that is struck again under the pedal, and keeps it after', () => {
    const { send, heard, strikes } = setUp();
    send(pedal(true), on(60), off(60), on(60), pedal(false));
    expect([heard(), strikes.length]).toEqual([[60], 2]);
  });

  it('lets the pedal outrank All Notes Off, and keeps it down after', () => {
    const { send, heard } = setUp();
    send(on(50), on(64, 1), control(123, 0), pedal(true), on(60), control(123, 0), on(62), off(62));
    expect(heard()).toEqual([60, 62, 64]);
    send(pedal(false));
    expect(heard()).toEqual([64]);
  });

  it('cuts one channel on All Sound Off, pedal or no pedal', () => {
    const { send, heard, events } = setUp();
    send(pedal(true), on(60), off(60), on(62), on(64, 1), control(120, 0));
    expect(heard()).toEqual([64]);
    expect(events.at(-1)).toEqual({ type: 'cut', channel: events[0].channel });
  });

  it('ends only the notes of a port that is pulled out', () => {
    const { send, midi, heard } = setUp();
    send(on(60), on(62));
    midi.receive('other', on(62));
    midi.unplug('port');
    expect(heard()).toEqual([62]);
  });

  it('bends each channel alone, over its own range, until a reset', () => {
    const { send, expressions } = setUp();
    send(
      ...rpn(0, 12, 1),
      [0xe1, 0, 0],
      on(60, 0),
      on(60, 1),
      on(60, 2),
      [0xe0, 127, 127],
      control(1, 127, 2),
    );
    expect([expressions('bend'), expressions('vibrato')]).toEqual([
      [2, -12, 0],
      [0, 0, 50],
    ]);
    send(control(121, 0, 1));
    expect(expressions('bend')).toEqual([2, 0, 0]);
  });

  it('gives an MPE zone 48 semitones, and its first channel’s bend and pedal', () => {
    const { send, expressions, heard } = setUp();
    send(...rpn(6, 2, 0), on(60, 1), on(62, 2), on(64, 3), [0xe1, 0, 32], [0xe0, 127, 127]);
    expect(expressions('bend')).toEqual([-22, 2, 0]);
    send(pedal(true), off(60, 1), off(64, 3), ...rpn(0, 24, 2));
    expect([heard(), expressions('bend')]).toEqual([
      [60, 62],
      [-10, 2],
    ]);
  });

  it('after a silence, sets a channel up again with its volume and without its bend or pedal', () => {
    const { send, midi, expressions, heard } = setUp();
    send(control(7, 0), [0xe0, 0, 0], pedal(true), on(60));
    midi.letGo();
    send(on(62), on(64), off(64));
    expect([heard(), expressions('level'), expressions('bend')]).toEqual([[62], [0], [0]]);
  });

  it('passes over clock, pressure and cut-off messages', () => {
    const { send, strikes } = setUp();
    send([0xf8], [0xd0, 60], [0xa0, 60, 60], [0xf2, 1, 1], [0x90, 60], []);
    expect(strikes).toEqual([]);
  });
});
