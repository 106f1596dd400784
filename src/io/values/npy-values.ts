import { InputError } from "../../errors.js";
import { valueText } from "../../graph/declare/params/value-text.js";
import type { NpyArray } from "../formats/npy-reader.js";
import { bytesPerSample } from "../formats/sample-type.js";
import { type Literal, WrittenComplex } from "./literal.js";
import { MAX_VALUES, tooManyValues, type Wanted } from "./wanted.js";

type Getter = Extract<keyof DataView, `get${string}`>;
const GETTERS: Readonly<Record<string, Getter>> = {
  f4: "getFloat32",
  f8: "getFloat64",
  i1: "getInt8",
  i2: "getInt16",
  i4: "getInt32",
  i8: "getBigInt64",
  u1: "getUint8",
  u2: "getUint16",
  u4: "getUint32",
  u8: "getBigUint64",
};

/** The values of a NumPy array, unscaled: a vector as a list, and a matrix as a list of its rows. */
export function npyValues(
  { dtype, numbers, shape, isFortranOrder }: NpyArray,
  data: Buffer,
  wanted: Wanted,
): Literal[] {
  const getter = numbers && GETTERS[numbers.kind + numbers.size];
  if (!getter) throw new InputError(`its NumPy type is ${valueText(dtype)}: save x.astype(float) or x.astype(complex)`);
  if (numbers.complex && !wanted.complex) throw new InputError("it is a complex array, but the values must be real");
  const isMatrix = wanted.nested && shape.length === 2;
  const [rows = 1, columns = 1, ...more] = isMatrix ? shape : shape.filter((length) => length !== 1);
  const isPairs = wanted.complex && !numbers.complex && columns === 2;
  if (more.length > 0 || (columns > 1 && !wanted.nested && !isPairs)) {
    throw new InputError(`it is an array of shape (${shape.join(", ")}): save one row or one column`);
  }
  if (Math.max(rows * columns, rows) > MAX_VALUES) throw tooManyValues();
  const size = bytesPerSample(numbers);
  if (data.length !== rows * columns * size) {
    throw new InputError(`it has ${data.length} bytes of values, but its NumPy header states ${rows * columns * size}`);
  }
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const value = (row: number, column: number): Literal => {
    const at = size * (isFortranOrder ? column * rows + row : row * columns + column);
    const part = (offset: number) => Number(view[getter](at + offset, !numbers.bigEndian));
    const [re, im] = [part(0), numbers.complex ? part(numbers.size) : 0];
    if (Number.isNaN(re) || Number.isNaN(im)) throw new InputError(`row ${row + 1} holds NaN: fill it in`);
    return numbers.complex ? new WrittenComplex(re, im) : re;
  };
  return Array.from({ length: columns && rows }, (_, row) =>
    isMatrix || columns > 1 ? Array.from({ length: columns }, (_, column) => value(row, column)) : value(row, 0),
  );
}
