import { names, type Field } from "@/lib/import/table/field";
import { UNITS } from "@/lib/import/table/units";

const UPLINK = String.raw`^(?!.*\bdl\b).*(\bul\b|uplink|上行)`;
const BLOCKS = "((dl)?p?rbs?|resource blocks?)";
const LOAD = String.raw`(util\w*|usage|load|occupancy)`;

/** The units of counters whose names, as `squeeze` gives them, do not say. */
export const VENDOR_UNITS: [name: RegExp, unit: string][] = [
  [/^pmpdcpvoldldrb|^(drb|n)?(ip|thp|uethp)voldl/, "kbit"],
  [/^pmmacvoldl/, "bytes"],
  [/^nthptimedl/, "us"],
  [/^drbpdcpsduvolumedl/, "Mbit"],
  [/^drb(uethp|ipthp|pdcpsdubitrate)dl/, "kbps"],
];

/** The fields that may come as a numerator and a denominator. */
export const RATIO_KEYS = ["utilisation", "speed", "availability"];

export const COUNTER_FIELDS: Field[] = [
  {
    key: "cell",
    label: "Cell",
    help: "Required. Its name, by which it joins a site list.",
    type: "text",
    names: names(
      "cell_name cell LNCEL_name E-UTRAN_cell_name EUtranCell NRCEL_name cell_ID ECI 小区名称 小区 EUtranCellFDD EUtranCellTDD EUtranCell_ID NRCellDU NRCellCU local_cell_ID LCR_ID object_name object measObjLdn DN",
    ),
    hint: /\bcell( name)?$/,
  },
  {
    key: "site",
    label: "Site",
    help: "Tells apart cells of one name. Without it, the first part of a name such as NRL100_L1800_1.",
    type: "text",
    names: names(
      "site eNodeB_name LNBTS_name site_name site_ID eNodeB gNodeB_name eNodeB_ID MRBTS_name 基站名称 站点名称 ERBS NE_name base_station base_station_name base_station_ID eNB eNB_name eNB_ID gNodeB gNodeB_ID gNB gNB_name gNB_ID NR_name node node_name node_ID MeContext managed_element site_code BTS BTS_name BTS_ID LNBTS_ID MRBTS_ID",
    ),
  },
  {
    key: "sector",
    label: "Sector",
    help: "Without it, the last part of such a name.",
    type: "text",
    names: names("sector 扇区 sector_ID sector_name"),
    isRare: true,
  },
  {
    key: "layer",
    label: "Layer",
    help: "The band or carrier, where several share a cell's name.",
    type: "text",
    names: names(
      "layer band frequency_band freq_band carrier carrier_ID frequency EARFCN DL_EARFCN 频段 technology tech RAT",
    ),
    isRare: true,
  },
  {
    key: "area",
    label: "Area",
    help: "For sites that no list has placed.",
    type: "text",
    names: names("area town district region"),
    ambiguousNames: ["area"],
    isRare: true,
  },
  {
    key: "time",
    label: "Time",
    help: "The start of a period of up to an hour, or a day. Only a table of busy hours can do without it.",
    type: "date",
    names: names(
      "period_start_time date_time begin_time start_time timestamp time hour 开始时间 时间 datetime_ID hour_ID result_time busy_hour",
    ),
  },
  {
    key: "date",
    label: "Date",
    help: "Where the time has none.",
    type: "date",
    names: names("date day 日期 date_ID"),
    isRare: true,
  },
  ...["Month", "Year"].map((label): Field => ({
    key: label.toLowerCase(),
    label,
    help: "Where the date is only a day of the month.",
    type: "number",
    names: names(label.toLowerCase()),
    isRare: true,
  })),
  {
    key: "minute",
    label: "Minute",
    help: "Where the time is only an hour. It may also number the hour's quarters.",
    type: "number",
    names: names("minute min_ID minute_ID min mins start_minute minute_of_hour 分钟"),
    ambiguousNames: ["min"],
    isRare: true,
  },
  {
    key: "periodMinutes",
    label: "Period",
    help: "Its length in minutes. Without it, the usual step between the times.",
    type: "number",
    names: names("period_in_minutes"),
    isRare: true,
  },
  {
    key: "suspect",
    label: "Suspect",
    help: "True where the network does not trust its own figures. Such rows are left out.",
    type: "text",
    names: names("suspect suspect_flag is_suspect"),
    isRare: true,
  },
  {
    key: "volume",
    label: "Downlink volume",
    help: "Required. Carried in the period, in the unit that the header names; or its mean rate.",
    type: "number",
    names: names(
      "DL_volume PDCP_SDU_volume_DL L.Thrp.bits.DL DL_data_total_volume data_volume DL_traffic traffic volume 下行流量 流量 pmPdcpVolDlDrb DRB.PdcpSduVolumeDL DRB.PdcpSduBitrateDl N.ThpVol.DL pmMacVolDl value",
    ),
    hint: /\b(dl)?(volume|traffic|payload)\b|流量/,
    unless: new RegExp(String.raw`${UPLINK}|\busers?\b(?! plane)|last ?tti|用户数`),
    units: [...UNITS.volume, ...UNITS.rate.slice(0, 3).map((unit) => ({ ...unit, spellings: [unit.spellings[0]] }))],
  },
  {
    key: "utilisation",
    label: "Utilisation",
    help: "Of the downlink's resource blocks, in per cent or as a fraction. Capacity is fitted from it.",
    type: "number",
    names: names(
      "DL_PRB_utilisation PRB_utilization E-UTRAN_avg_PRB_usage_per_TTI_DL DL_PRB_utilization_rate PRB_utilisation DL_PRB_utilization utilisation utilization 下行PRB利用率 RRU.PrbTotDl",
    ),
    hint: new RegExp(String.raw`\b${BLOCKS}(\b.*\b)?${LOAD}\b|\b${LOAD}\b.*\b${BLOCKS}\b|prb.*利用率`),
    unless: new RegExp(UPLINK),
    units: UNITS.share.slice(0, 2),
  },
  {
    key: "blocksUsed",
    label: "Blocks used",
    help: "In place of the utilisation, with the blocks available.",
    type: "number",
    names: names(
      "PRB_used_DL L.ChMeas.PRB.DL.Used.Avg blocks_used DL_PRB_used PRB_used pmPrbUsedDlDtch pmMacRBSymUsedPdschTypeA RRU.PrbUsedDl",
    ),
    hint: /\b(prbs?|blocks)\b.*\bused\b|\bused\b.*\b(prbs?|blocks)\b/,
    unless: new RegExp(UPLINK),
    isRare: true,
  },
  {
    key: "blocks",
    label: "Blocks available",
    help: "Shows when a cell's bandwidth changed.",
    type: "number",
    names: names(
      "PRB_available_DL L.ChMeas.PRB.DL.Avail blocks_available DL_PRB_available PRB_available pmPrbAvailDl pmMacRBSymAvailDl RRU.PrbAvailDl",
    ),
    hint: /\b(prbs?|blocks)\b.*\b(avail\w*|total)\b|\b(avail\w*|total)\b.*\b(prbs?|blocks)\b/,
    unless: new RegExp(UPLINK),
    isRare: true,
  },
  {
    key: "speed",
    label: "User speed",
    help: "The mean downlink throughput of a user.",
    type: "number",
    names: names(
      "DL_user_throughput user_throughput avg_IP_thp_DL_QCI9 user_speed IP_thp_DL_QCI9 下行用户速率 DRB.UEThpDl DRB.IPThpDl",
    ),
    hint: /\b(dl)?(user|ue|ip)\b.*\b(throughput|thp|thrp|th?put|speed)\b/,
    unless: new RegExp(UPLINK),
    units: UNITS.rate,
  },
  {
    key: "activeMs",
    label: "Sending time",
    help: "In ms. With the volume, it gives the user speed.",
    type: "number",
    names: names("L.Thrp.Time.DL"),
    units: UNITS.time,
    isRare: true,
  },
  {
    key: "timedMs",
    label: "Time without last intervals",
    help: "In ms, without the last interval of each burst. With either of the next two, it gives the user speed.",
    type: "number",
    names: names(
      "L.Thrp.Time.DL.RmvLastTTI N.ThpTime.DL.RmvLastSlot pmUeThpTimeDl DRB.IPTimeDl DRB.IPTimeDl.sum DRB.ThpTimeDl ThpTimeDl",
    ),
    units: UNITS.time,
    isRare: true,
  },
  {
    key: "lastVolume",
    label: "Volume of last intervals",
    help: "Sent in the last interval of each burst.",
    type: "number",
    names: names("L.Thrp.bits.DL.LastTTI N.ThpVol.DL.LastSlot pmPdcpVolDlDrbLastTTI"),
    units: UNITS.volume,
    isRare: true,
  },
  {
    key: "timedVolume",
    label: "Volume without last intervals",
    help: "Sent in all the other intervals.",
    type: "number",
    names: names("DRB.IPVolDl DRB.IPVolDl.sum DRB.ThpVolDl ThpVolDl"),
    units: UNITS.volume,
    isRare: true,
  },
  {
    key: "availability",
    label: "Availability",
    help: "Hours in which a cell was partly down are not fitted.",
    type: "number",
    names: names("cell_availability cell_avail availability 小区可用率"),
    hint: /\bcell avail/,
    units: UNITS.share.slice(0, 2),
    isRare: true,
  },
  ...["Utilisation", "User speed", "Availability"].map((label, at): Field => ({
    key: `${RATIO_KEYS[at]}Denominator`,
    label: `${label}'s denominator`,
    help: `Where "${label}" holds only a numerator. Headers that end in NUM and DEN are paired.`,
    type: "number",
    names: [],
    isRare: true,
  })),
];
