import { InputError } from "../../errors.js";
import { checkWhole } from "../whole-numbers.js";
import { reverseBits } from "./convolutional-code.js";

/** A CRC as the catalogues give it. */
export interface CrcModel {
  /** Bits, from 1 to 32. */
  readonly width: number;
  /** Without its highest term, and not reflected. */
  readonly polynomial: number;
  /** The register at the start, not reflected. Default 0. */
  readonly initial?: number;
  /** Each byte enters with its lowest bit first. Default false. */
  readonly reflectIn?: boolean;
  /** The register is reversed at the end. By default, as `reflectIn`. */
  readonly reflectOut?: boolean;
  /** Default 0. */
  readonly xorOut?: number;
}

const ONES = 0xffffffff;
const PRESETS = {
  "crc-5/usb": { width: 5, polynomial: 0x05, initial: 0x1f, reflectIn: true, xorOut: 0x1f },
  "crc-6/nr": { width: 6, polynomial: 0x21 },
  "crc-8/smbus": { width: 8, polynomial: 0x07 },
  "crc-8/dvb-s2": { width: 8, polynomial: 0xd5 },
  "crc-8/lte": { width: 8, polynomial: 0x9b },
  "crc-11/nr": { width: 11, polynomial: 0x621 },
  "crc-12/umts": { width: 12, polynomial: 0x80f, reflectOut: true },
  "crc-16/arc": { width: 16, polynomial: 0x8005, reflectIn: true },
  "crc-16/ccitt-false": { width: 16, polynomial: 0x1021, initial: 0xffff },
  "crc-16/kermit": { width: 16, polynomial: 0x1021, reflectIn: true },
  "crc-16/modbus": { width: 16, polynomial: 0x8005, initial: 0xffff, reflectIn: true },
  "crc-16/x-25": { width: 16, polynomial: 0x1021, initial: 0xffff, reflectIn: true, xorOut: 0xffff },
  "crc-16/xmodem": { width: 16, polynomial: 0x1021 },
  "crc-24/ble": { width: 24, polynomial: 0x00065b, initial: 0x555555, reflectIn: true },
  "crc-24/lte-a": { width: 24, polynomial: 0x864cfb },
  "crc-24/lte-b": { width: 24, polynomial: 0x800063 },
  "crc-24/nr-c": { width: 24, polynomial: 0xb2b117 },
  "crc-32": { width: 32, polynomial: 0x04c11db7, initial: ONES, reflectIn: true, xorOut: ONES },
  "crc-32/bzip2": { width: 32, polynomial: 0x04c11db7, initial: ONES, xorOut: ONES },
  "crc-32/mpeg-2": { width: 32, polynomial: 0x04c11db7, initial: ONES },
  "crc-32c": { width: 32, polynomial: 0x1edc6f41, initial: ONES, reflectIn: true, xorOut: ONES },
} satisfies Record<string, CrcModel>;

export type CrcName = keyof typeof PRESETS;
export const CRC_NAMES = Object.keys(PRESETS) as CrcName[];

const FIELDS = ["width", "polynomial", "initial", "reflectIn", "reflectOut", "xorOut"];
const REVERSED_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => reverseBits(byte, 8));

/** A model made ready. Its register is kept reflected, which serves every width alike. */
export interface PreparedCrc {
  readonly width: number;
  readonly reflectIn: boolean;
  readonly start: number;
  /** What each byte leaves in the register. */
  readonly table: Int32Array;
  /** That table, and then the same after one, two and three further bytes of zeros. */
  readonly slices: Int32Array;
  finish(register: number): number;
}

function prepare(model: CrcModel): PreparedCrc {
  const unknown = Object.keys(model).find((field) => !FIELDS.includes(field));
  if (unknown) throw new InputError(`a CRC has no field "${unknown}". Known: ${FIELDS.join(", ")}`);
  const { width, polynomial, initial = 0, reflectIn = false, reflectOut = reflectIn, xorOut = 0 } = model;
  checkWhole("a CRC's width", width, 1, 32);
  for (const [field, value] of Object.entries({ polynomial, initial, xorOut })) {
    if (Number.isInteger(value) && value >= (field === "polynomial" ? 1 : 0) && value < 2 ** width) continue;
    const hint = field === "polynomial" ? ", above 0 and without its highest term" : "";
    throw new InputError(`a CRC's ${field} must be a whole number of ${width} bits${hint}, not ${value}`);
  }
  const reflected = reverseBits(polynomial, width);
  const slices = new Int32Array(4 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let register = byte;
    for (let bit = 0; bit < 8; bit++) register = (register >>> 1) ^ (register & 1 ? reflected : 0);
    slices[byte] = register;
  }
  for (let i = 256; i < slices.length; i++) slices[i] = (slices[i - 256] >>> 8) ^ slices[slices[i - 256] & 255];
  return {
    width,
    reflectIn,
    start: reverseBits(initial, width),
    table: slices.subarray(0, 256),
    slices,
    finish: (register) => ((reflectOut ? register : reverseBits(register, width)) ^ xorOut) >>> 0,
  };
}

const preparedPresets = new Map<CrcName, PreparedCrc>();

export function prepareCrc(model: CrcName | CrcModel): PreparedCrc {
  if (typeof model === "object" && model !== null) return prepare(model);
  if (!Object.hasOwn(PRESETS, model)) throw new InputError(`unknown CRC "${model}". Known: ${CRC_NAMES.join(", ")}`);
  const prepared = preparedPresets.get(model) ?? prepare(PRESETS[model]);
  preparedPresets.set(model, prepared);
  return prepared;
}

/** The CRC of some bytes. The default is that of Ethernet, 802.11 and zip. */
export function crc(bytes: ArrayLike<number>, model: CrcName | CrcModel = "crc-32"): number {
  if (!(bytes instanceof Uint8Array || (Array.isArray(bytes) && bytes.every((byte) => byte === (byte & 255))))) {
    throw new InputError("crc takes a Uint8Array, or a list of whole numbers from 0 to 255");
  }
  const { start, table, slices, reflectIn, finish } = prepareCrc(model);
  let register = start | 0;
  let i = 0;
  for (; reflectIn && i + 4 <= bytes.length; i += 4) {
    register =
      slices[768 + ((register ^ bytes[i]) & 255)] ^
      slices[512 + (((register >>> 8) ^ bytes[i + 1]) & 255)] ^
      slices[256 + (((register >>> 16) ^ bytes[i + 2]) & 255)] ^
      slices[(register >>> 24) ^ bytes[i + 3]];
  }
  for (; i < bytes.length; i++) {
    register = (register >>> 8) ^ table[(register ^ (reflectIn ? bytes[i] : REVERSED_BYTES[bytes[i]])) & 255];
  }
  return finish(register);
}
