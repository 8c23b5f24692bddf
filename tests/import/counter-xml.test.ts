import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { expectUsualCells, field, importFiles } from "../support/counter-files";
import { counterRows } from "../support/counters";
import { tryImport } from "../support/import";

test("XML may list its values, and come gzipped with a file for each period", async () => {
  const rows = counterRows({ cells: { ABC1_1: [10, 20] }, days: 1 });
  const files = rows.map(([time, cell, mb, percent]) => {
    const end = new Date(Date.parse(`${time}Z`) + 36e5).toISOString().replace(".000Z", "+02:00");
    const block = (types, results) =>
      `<measInfo><granPeriod duration="PT1H" endTime="${end}"/><measTypes>${types}</measTypes>` +
      `<measValue measObjLdn="NRCellDU=${cell}"><measResults>${results}</measResults></measValue></measInfo>`;
    const blocks = block("RRC.ConnMean DRB.PdcpSduVolumeDL", `NIL ${8 * mb}`) + block("RRU.PrbTotDl", percent);
    return [time, gzipSync(`<measCollecFile><measData>${blocks}</measData></measCollecFile>`)];
  });
  expect((await importFiles(Object.fromEntries(files))).reading.data).toMatchObject({
    cells: [{ name: "ABC1_1", busyHourMbps: 10, capacityMbps: 20 }],
    lastDay: "2026-01-05",
    rows: { read: 72, used: 48 },
  });
});

test("XML that is cut short, or uses an entity, is refused", async () => {
  const xml = field("meascollec.xml");
  const withEntity = xml
    .replace("<measCollecFile", '<!DOCTYPE measCollecFile [<!ENTITY volume "28093806">]><measCollecFile')
    .replace(">28093806<", ">&volume;<");
  expect((await tryImport("counters", withEntity)).problem).toContain("undefined entity");
  expect((await tryImport("counters", xml.slice(0, 20_000))).problem).toContain("cut short");
});

test("a counter is found in XML after a thousand others", async () => {
  const others = Array.from({ length: 1000 }, (_, at) => `<measType p="${at + 9}">pmOther${at}</measType>`);
  const values = others.map((_, at) => `<r p="${at + 9}">1</r>`);
  const xml = field("meascollec.xml")
    .replace("<measType ", `${others.join("")}<measType `)
    .replace("<r ", `${values.join("")}<r `);
  expectUsualCells(await tryImport("counters", xml));
});
