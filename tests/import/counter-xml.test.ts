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

test("values that are marked as suspect are left out and counted", async () => {
  const xml = field("meascollec.xml");
  const marked = (flag) =>
    xml.replace(/<r p="1">18963854(.*?)<\/measValue>/, `<r p="1">800000000$1<suspect>${flag}</suspect></measValue>`);
  const result = await tryImport("counters", marked("true"));
  expectUsualCells(result);
  expect(result.rows).toEqual({ read: 432, used: 429, leftOut: [{ reason: "marked as suspect", count: 3 }] });
  expect(result.volume.total - result.volume.used).toBeCloseTo(100, 2);
  expect((await tryImport("counters", marked("false"))).rows.used).toBe(432);

  const allSuspect = xml.replaceAll("</measValue>", "<suspect>true</suspect></measValue>");
  expect((await tryImport("counters", allSuspect)).problem).toContain("--column suspect=none");
  expectUsualCells(await tryImport("counters", allSuspect, { column: { suspect: "none" } }));
  expect((await importFiles({ first: allSuspect, second: xml })).rows).toMatchObject({ read: 864, used: 432 });
});

test("the older XML of TS 32.401 is read too", async () => {
  const blocks = counterRows({ cells: { 1: [10, 20] }, days: 1 }).map(([time, cell, mb, percent], hour) => {
    const end = new Date(Date.parse(`${time}Z`) + 36e5).toISOString().replace(/[-:T]|\.000/g, "");
    const values = `<moid>EUtranCellFDD=${cell}</moid><r>${8000 * mb}</r><r>${percent}</r><sf>${hour === 3 ? "TRUE" : "FALSE"}</sf>`;
    return `<mi><mts>${end}</mts><gp>3600</gp><mt>pmPdcpVolDlDrb</mt><mt>RRU.PrbTotDl</mt><mv>${values}</mv></mi>`;
  });
  const node = "<neid><neun/><nedn>SubNetwork=A,MeContext=ABC1</nedn></neid>";
  const xml = `<!DOCTYPE mdc SYSTEM "MeasDataCollection.dtd"><mdc><md>${node}${blocks.join("")}</md></mdc>`;
  expect((await tryImport("counters", xml)).reading.data).toMatchObject({
    cells: [{ name: "ABC1_1", busyHourMbps: 10, capacityMbps: 20 }],
    lastDay: "2026-01-05",
    rows: { read: 48, used: 46 },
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
