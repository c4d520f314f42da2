// The costly steps of SAKKE, each through whatever tables its keys have earned.
// A table is built at about the use by which going without it has cost as much as building it.
import { toInteger } from '../integers';
import { combSum, type CombTable, combTable } from './comb';
import {
  add,
  type Affine,
  curve,
  decodePoint,
  type Jacobian,
  keepPoint,
  type KeptPoint,
  multiply,
  pointAt,
  toAffine,
} from './curve';
import { calculate, element, keep, type Kept } from './field';
import { type Line, millerLines, pairingValues, representative, scaleLines } from './pairing';
import { g, P, q } from './parameters';
import { ReuseCache } from '../reuse-cache';

let generatorTable: CombTable<KeptPoint> | undefined;
let gTable: CombTable<Kept> | undefined;
const kmsTables = new ReuseCache<CombTable<KeptPoint>>({ capacity: 8, buildOnUse: 3 });
const receiverTables = new ReuseCache<CombTable<KeptPoint>>({ capacity: 16, buildOnUse: 16 });
const rskLines = new ReuseCache<Line[]>({ capacity: 16, buildOnUse: 1 });
const scaledRskLines = new ReuseCache<Line[]>({ capacity: 16, buildOnUse: 6 });

const tableOf = (point: Affine): CombTable<KeptPoint> => combTable(curve, keepPoint(point));
const tableOfP = (): CombTable<KeptPoint> => (generatorTable ??= tableOf(pointAt(P)));

/** [k]P */
export const multiplyGenerator = (k: bigint): Jacobian => combSum(curve, [tableOfP(), k % q]);

/** g^r */
export const powerOfG = (r: bigint): bigint =>
  representative(combSum(pairingValues, [(gTable ??= combTable(pairingValues, keep(element(g)))), r]));

/** [b]P + Z */
export const receiverPoint = (Z: Affine, id: Buffer): Affine =>
  toAffine(add(multiplyGenerator(toInteger(id)), Z));

/** [r]([b]P + Z) */
export function multiplyReceiverPoint(publicKey: Buffer, id: Buffer, r: bigint): Jacobian {
  const Z = decodePoint(publicKey);
  if (!Z) throw new RangeError('The SAKKE public key of the KMS is not a point on the curve');
  const receiverTable = receiverTables.get([publicKey, id], () => tableOf(receiverPoint(Z, id)));
  if (receiverTable) return combSum(curve, [receiverTable, r]);
  const kmsTable = kmsTables.get([publicKey], () => tableOf(Z));
  if (kmsTable) return combSum(curve, [tableOfP(), (r * toInteger(id)) % q], [kmsTable, r]);
  return multiply(receiverPoint(Z, id), r);
}

/** The pairing is symmetric, so the RSK can be its first point. Undefined unless the RSK is a point of order q. */
export function linesOfRsk(rsk: Buffer): Line[] | undefined {
  const point = decodePoint(rsk);
  const lines = point && rskLines.get([rsk], () => calculate(() => millerLines(point)));
  return lines && (scaledRskLines.get([rsk], () => calculate(() => scaleLines(lines))) ?? lines);
}
