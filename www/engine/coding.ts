/** The matrices of any code, encoding and decoding. */
import type {
  BasisInput,
  DecodeInput,
  DecodeProgress,
  DecodeResult,
  EncodeInput,
  MatricesInput,
} from "./coding-types.js";
import type { Decoded, Encoded, Inputs } from "./generated/constacyclic.js";
import { ANY_CODE, toInputs } from "./inputs.js";
import { runRounds } from "./jobs.js";
import type { Run } from "./run.js";
import type { Matrices } from "./types.js";

function basisInputs(input: BasisInput, ...others: string[]): Inputs {
  const systematic = typeof input.systematic === "boolean" ? `${input.systematic}` : input.systematic;
  return toInputs({ ...input, systematic }, [...ANY_CODE, "systematic", ...others]);
}

export async function matrices(run: Run, input: MatricesInput): Promise<Matrices> {
  const inputs = basisInputs(input, "form");
  const [generator, check] = await Promise.all([
    run.call("generator_matrix", inputs),
    run.call("check_matrix", inputs),
  ]);
  return { generator, check };
}

export function encode(run: Run, input: EncodeInput): Promise<Encoded> {
  return run.call("encode", basisInputs(input, "message"));
}

export async function decode(run: Run<DecodeProgress>, input: DecodeInput): Promise<DecodeResult> {
  const inputs = basisInputs(input, "word");
  const [received, first] = await run.call("begin_decoding", inputs, run.lanes);
  const last = await runRounds(run, "decoding", first, ({ report }) =>
    run.report({ ...(report as Decoded), ...received }, null),
  );
  const decoded = last.report as Decoded;
  const message = decoded.codeword && (await run.call("message", inputs, Uint8Array.from(decoded.codeword)));
  return { ...decoded, ...received, message };
}
