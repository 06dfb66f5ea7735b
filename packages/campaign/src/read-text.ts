import { createReadStream } from "node:fs";
import { count, decodeText, InputError, messageOf, printable } from "@chromacell/text";
import { LIMITS } from "./limits.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path, or write a campaign with "chromacell init".',
  EISDIR: "it is a folder. Name the campaign file in it.",
  EACCES: "you have no permission to read it.",
};

const refuse = (file: string, cause: string): InputError =>
  new InputError(`Cannot read the campaign ${printable(file)}: ${cause}`);

/** Streamed, so that a pipe works and a huge file is never held. */
async function readHead(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of createReadStream(file, { end: LIMITS.fileBytes })) chunks.push(chunk);
  } catch (error) {
    throw refuse(file, CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error));
  }
  return Buffer.concat(chunks);
}

/** A campaign file's text, whatever its Unicode encoding and line ends. */
export async function readText(file: string): Promise<string> {
  const bytes = await readHead(file);
  if (bytes.toString("latin1", 8, 12) === "DUCK")
    throw refuse(file, "it is a result file. Name a YAML or JSON campaign, and the result file with --out.");
  if (bytes.length > LIMITS.fileBytes)
    throw refuse(
      file,
      `it is over ${count(LIMITS.fileBytes)} bytes. Write long sweeps as { from, to, step }.`,
    );
  const text = decodeText(bytes);
  if (text.includes("\uFFFD")) {
    const line = text.split("\uFFFD", 1)[0].split("\n").length;
    throw refuse(file, `line ${line} is neither UTF-8 nor UTF-16. Save the file as UTF-8.`);
  }
  if (text.includes("\0")) throw refuse(file, "it is not text. A campaign is YAML or JSON, saved as UTF-8.");
  return text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
}
