import { InputError } from "../errors.js";
import { arrayTypes, type ItemArrays, type ItemType, type Port, valuesPerItem } from "../graph/declare/ports.js";
import { type Samples, toItemArray } from "../graph/declare/samples.js";
import type { Workspace } from "../kernels/workspace.js";

/** The second argument of a block's `create`, whole. */
export interface KitContext {
  readonly name: string;
  warn(message: string): void;
  /** @internal */
  readonly workspace: Workspace;
}

/** @internal */
export function workspaceOf(context: KitContext): Workspace {
  if (context?.workspace) return context.workspace;
  throw new InputError("the kit needs a block's context, the second argument of `create`, as a whole");
}

/**
 * An array in the graph's memory, where the kit can reach it, for as long as the run lasts. It holds the given samples,
 * or that many zeros.
 */
export function scratch<Type extends ItemType>(
  context: KitContext,
  type: Port<Type>,
  samples: number | Samples,
): ItemArrays[Type] {
  if (type?.types?.length !== 1)
    throw new InputError("scratch needs a type: bits, symbols, real or complex, as imported");
  const [name] = type.types;
  const given = typeof samples === "number" ? undefined : toItemArray(samples, name);
  if (!given && !(Number.isSafeInteger(samples) && Number(samples) >= 0)) {
    throw new InputError(`scratch needs a whole number of samples, not ${samples}`);
  }
  const array = workspaceOf(context).allocate(
    arrayTypes[name],
    given?.length ?? valuesPerItem({ type: name, width: Number(samples) }),
  );
  if (given) array.set(given);
  return array as ItemArrays[Type];
}

/**
 * Scratch for a step in between, whose length follows the call's. The function gives an array of so many samples.
 * What it holds is lost when it grows.
 */
export function growingScratch<Type extends ItemType>(
  context: KitContext,
  type: Port<Type>,
): (samples: number) => ItemArrays[Type] {
  let whole = scratch(context, type, 0);
  let part = whole;
  const values = valuesPerItem({ type: type.types[0], width: 1 });
  return (samples) => {
    const length = samples * values;
    if (!Number.isInteger(samples) || samples < 0) {
      throw new InputError(`growingScratch needs a whole number of samples, not ${samples}`);
    }
    if (length === part.length) return part;
    if (length > whole.length) whole = scratch(context, type, 2 * samples);
    part = whole.subarray(0, length) as ItemArrays[Type];
    return part;
  };
}

type Kind = Float32ArrayConstructor | Uint8ArrayConstructor | Uint16ArrayConstructor;

/**
 * Where an array lies, once it is known to be the graph's and of this kind and length. A kernel checks nothing, and
 * would write over other blocks' samples.
 * @internal
 */
export function addressOf(workspace: Workspace, job: string, array: unknown, kind: Kind, length: number): number {
  const view = array as Float32Array;
  // `instanceof` with a kind that varies is a call into the runtime.
  if (view?.constructor === kind && view.length === length) {
    const address = view.byteOffset;
    if (workspace.owns(view, address)) return address;
  }
  throw new InputError(`${job} ${faultOf(array, kind, length)}`);
}

function faultOf(array: unknown, kind: Kind, length: number): string {
  if (!(array instanceof kind)) return `takes a ${kind.name} here`;
  if (array.length !== length) return `needs an array of ${length} numbers here, not of ${array.length}`;
  return "takes a port's array, or one from scratch(): this one is not in the graph's memory";
}

/**
 * How many units of `size` numbers an array holds.
 * @internal
 */
export function unitsIn(job: string, { length }: ArrayLike<number>, size: number): number {
  if (length % size === 0) return length / size;
  throw new InputError(`${job} needs a multiple of ${size} numbers, not ${length}`);
}
