import { readFileSync } from "node:fs";
import { read, utils } from "@e965/xlsx";
import Papa from "papaparse";
import { cellwise, scratchFile, type startServer } from "../support/command";

/** The ways of asking that the releases' questions share. */

/** What a program may ask, by name. Each question gets the command's file and a running server of one build. */
export type Questions = Record<
  string,
  (build: { bin: string; server: Awaited<ReturnType<typeof startServer>> }) => unknown
>;

export const readJson = (file: string) => JSON.parse(readFileSync(file, "utf8"));
export const fileWith = (content) => scratchFile("input.json", content);

export const run = (bin, ...args) => cellwise(args, {}, "", bin);
export const json = (bin, ...args) => run(bin, ...args, "--json").json();

export const resultOfJob = async (server, job) => server.finished((await server.api("POST", "/jobs", job)).body.id);

/** Calls routes in turn, and keeps each status and answer under a name that holds no id. */
export function conversationWith(server) {
  const answers = {};
  const ask = async (method, name, path, body?, headers?) => {
    const { status, body: answer } = await server.api(method, path, body, headers);
    answers[`${method} ${name}`] = { status, answer };
    return answer;
  };
  return { ask, answers };
}

/** Columns by their header, so that a new column moves none of them. */
export const byColumn = ([header, ...rows]) =>
  Object.fromEntries(header.map((name, column) => [name, rows.map((row) => row[column] ?? null)]));

export const csvColumns = (file: Buffer) => byColumn(Papa.parse(file.toString().trim(), { dynamicTyping: true }).data);

/** Each sheet's rows, by its name. */
export function sheetsOf(workbook: Buffer) {
  const sheets = Object.entries(read(workbook).Sheets);
  return Object.fromEntries(sheets.map(([name, sheet]) => [name, utils.sheet_to_json(sheet, { header: 1 })]));
}

export const numbersByLabel = (rows) => Object.fromEntries(rows.filter(([, value]) => typeof value === "number"));

/** For each command, the flags and subcommands that its help lists. */
export function aboutFlags(commands: string[]): Questions {
  const flagsOf = (bin, command) => {
    const help = run(bin, ...command.split(" ").filter(Boolean), "--help").stdout;
    return Object.fromEntries(help.match(/--[a-z-]+|(?<=^ {2})[a-z]+/gm).map((name) => [name, true]));
  };
  return Object.fromEntries(
    commands.map((command) => [`${command} --help`.trim(), ({ bin }) => flagsOf(bin, command)]),
  );
}
