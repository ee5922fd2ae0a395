import { CHANNEL_COUNT } from './midi-port.ts';

/** General MIDI's channel 10, counted from zero. */
const DRUM_CHANNEL = 9;

/** A byte that may be anything, such as a device's number. */
const ANY = -1;
/** The start of each system exclusive message, after its F0. */
const GM_ON = [0x7e, ANY, 0x09];
const GS_WRITE = [0x41, ANY, 0x42, 0x12];
const XG_WRITE = [0x43, ANY, 0x4c];
const RESETS = [
  ['gm', GM_ON],
  ['gs', [...GS_WRITE, 0x40, 0x00, 0x7f]],
  ['gs', [...GS_WRITE, 0x00, 0x00, 0x7f]],
  ['xg', [...XG_WRITE, 0x00, 0x00, 0x7e]],
  ['xg', [...XG_WRITE, 0x00, 0x00, 0x7f]],
] as const;

const GS = { thisPort: 0x40, otherPort: 0x50, partBlock: 0x10, channel: 0x02, rhythm: 0x15 };
const XG = { partBlock: 0x08, bank: 0x01, program: 0x03, channel: 0x04, partMode: 0x07, noChannel: 0x7f };
const BANK = { gm2Drums: 120, gm2Melody: 121, xgEffectKits: 126, xgDrums: 127 };

/** One of a synthesizer's sixteen players for each port. */
interface Part {
  /** The channel that it listens to. */
  channel: number;
  isDrum: boolean;
  /** It takes effect at the next program change. */
  bank?: number;
}

function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return bytes.length >= start.length && start.every((byte, index) => byte === ANY || byte === bytes[index]);
}

/** Which channels play drums, whose note numbers pick sounds and not pitches, as GM, GM2, GS and XG decide it. */
export class DrumMap {
  private standard: 'gm' | 'gs' | 'xg' = 'gm';
  private readonly partsByPort = new Map<number, Part[]>();

  isDrum(port: number, channel: number): boolean {
    return this.partsOf(port).some((part) => part.isDrum && part.channel === channel);
  }

  selectBank(port: number, channel: number, bank: number): void {
    for (const part of this.partsOf(port)) if (part.channel === channel) part.bank = bank;
  }

  changeProgram(port: number, channel: number): void {
    for (const part of this.partsOf(port)) if (part.channel === channel) this.takeUpBank(part);
  }

  /** Takes a system exclusive message, and says whether it resets the port. */
  receive(port: number, message: Uint8Array): boolean {
    const reset = RESETS.find(([, start]) => startsWith(message, start));
    if (reset) {
      this.standard = reset[0];
      this.partsByPort.delete(port);
    } else if (startsWith(message, GS_WRITE)) this.writeGs(port, message.subarray(GS_WRITE.length, -2));
    else if (startsWith(message, XG_WRITE)) this.writeXg(port, message.subarray(XG_WRITE.length, -1));
    return reset !== undefined;
  }

  private partsOf(port: number): Part[] {
    const parts =
      this.partsByPort.get(port) ??
      Array.from({ length: CHANNEL_COUNT }, (_, channel) => ({ channel, isDrum: channel === DRUM_CHANNEL }));
    this.partsByPort.set(port, parts);
    return parts;
  }

  /** In GS, bank 127 holds melodic sounds. Outside XG, files choose bank 0 on channel 10 and still mean drums. */
  private takeUpBank(part: Part): void {
    const { bank } = part;
    if (bank === undefined) return;
    if (bank === BANK.gm2Drums || (bank >= BANK.xgEffectKits && this.standard !== 'gs')) part.isDrum = true;
    else if (bank === BANK.gm2Melody || this.standard === 'xg') part.isDrum = false;
  }

  /** Three bytes of address, and then the values from there on. Block 0 is part 10, and blocks 1 to 9 parts 1 to 9. */
  private writeGs(port: number, [area, block, offset, ...values]: Uint8Array): void {
    if ((area !== GS.thisPort && area !== GS.otherPort) || (block & 0xf0) !== GS.partBlock) return;
    const number = block & 0x0f;
    const index = number === 0 ? DRUM_CHANNEL : number <= DRUM_CHANNEL ? number - 1 : number;
    const part = this.partsOf(area === GS.thisPort ? port : port ^ 1)[index];
    part.channel = values[GS.channel - offset] ?? part.channel;
    if (values[GS.rhythm - offset] !== undefined) part.isDrum = values[GS.rhythm - offset] > 0;
  }

  /** Parts past the sixteenth belong to the next ports. */
  private writeXg(port: number, [block, number, offset, ...values]: Uint8Array): void {
    if (block !== XG.partBlock || values.length === 0) return;
    const part = this.partsOf(number < CHANNEL_COUNT ? port : number >> 4)[number % CHANNEL_COUNT];
    const [bank, program, channel, mode] = [XG.bank, XG.program, XG.channel, XG.partMode].map(
      (address): number | undefined => values[address - offset],
    );
    part.bank = bank ?? part.bank;
    if (program !== undefined) this.takeUpBank(part);
    if (channel !== undefined) part.channel = channel === XG.noChannel ? channel : channel % CHANNEL_COUNT;
    if (mode !== undefined) Object.assign(part, { isDrum: mode > 0, bank: undefined });
  }
}
