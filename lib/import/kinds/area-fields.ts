import { LIMITS } from "@/lib/common/limits";
import { POSITION_FIELDS } from "@/lib/import/places/position-fields";
import { names, type Field } from "@/lib/import/table/field";
import { UNITS } from "@/lib/import/table/units";

const AREA_NAMES =
  "area_name area town city village locality place location settlement postcode_sector postcode sector zone " +
  "municipality commune ward district county country area_id area_code id code region province state gebiet ort stadt gemeinde ville zona municipio geo geography 区县 区域 地区 行政区 乡镇 城市 县 市 省";

export const AREA_FIELDS: Field[] = [
  {
    key: "name",
    label: "Name",
    help: "Required, unless rows have positions. Sites are matched to areas by it.",
    type: "text",
    names: names(`name nom nombre nome 名称 名稱 ${AREA_NAMES} site cell`),
    ambiguousNames: ["area"],
    hint: /\b(name\d*|nm|[a-z]+\d\dnm|ctyname|namelsad\d*)\b|名称/,
    unless: /\b(indicator|series|variable|file) name\b/,
  },
  {
    key: "users",
    label: "Users",
    help: "Subscribers, taken as they are. Give this or the population.",
    type: "number",
    names: names(
      "users user subscribers subscriber subs customers subscriptions connections active_users nutzer kunden teilnehmer abonnes utilisateurs usuarios 用户数 用户 用戶數",
    ),
    hint: /\b(users|subscribers|customers)\b/,
    units: UNITS.count,
    range: [0, LIMITS.usersInArea],
    isWhole: true,
  },
  {
    key: "population",
    label: "Population",
    help: "Multiplied by the market share, and rounded to whole users in a way that keeps the total.",
    type: "number",
    names: names(
      "population pop inhabitants residents people headcount einwohner bevolkerung habitants habitantes poblacion 常住人口 总人口 人口 人口数 總人口 人口數 population_municipale PMUN TOT_P T_TL all_ages both_sexes",
    ),
    hint: /\b(population|(tot)?pop(estimate)?|inhabitants|residents|bevolkerung|einwohner(zahl)?|poblacion|populacao|popolazione)\d*\b|人口(?!密度)/,
    // One sex or age group is not the population.
    unless:
      /^(?!.*\b(both sexes|all ages|and females?)\b).*\b((fe)?males?|(wo)?men|mannlich|weiblich|hommes|femmes|aged|(ages?|under|over) \d+)\b|^[男女]性?人口/,
    units: UNITS.count,
    range: [0, 1e11],
  },
  {
    key: "areaKm2",
    label: "Size",
    help: "In km² unless the header or cell says otherwise. With a station's coverage, it sets the least stations.",
    type: "number",
    names: names("land_area surface_area area_size area surface size km2 sqkm flache superficie 面积 面積"),
    ambiguousNames: ["area", "size"],
    units: UNITS.surface,
    range: [0, 1e9],
  },
  ...POSITION_FIELDS,
  {
    key: "existingStations",
    label: "Existing stations",
    help: "What the area has today.",
    type: "number",
    names: names(
      "existing_stations existing_sites existing_base_stations existing_towers stations_today existing base_stations stations sites towers masts 基站数 现有基站",
    ),
    ambiguousNames: ["existing", "stations", "sites"],
    range: [0, 1e9],
    isWhole: true,
  },
  {
    key: "minStations",
    label: "Least stations",
    help: "Needed for coverage whatever the traffic.",
    type: "number",
    names: names("min_stations minimum_stations least_stations min_sites minimum_sites"),
    range: [0, 1e9],
    isWhole: true,
  },
  {
    key: "environment",
    label: "Environment",
    help: "For the radio model: dense urban, urban, suburban or rural. Otherwise the density decides.",
    type: "text",
    names: names("environment geotype morphology"),
    isRare: true,
  },
  {
    key: "gbPerUserPerMonth",
    label: "Demand",
    help: "For one user in a month, where it differs from the scenario. In GB unless the header says otherwise.",
    type: "number",
    names: names(
      "GB_per_user_per_month demand_per_user GB_per_user GB_per_month usage_per_user data_per_user demand_GB",
    ),
    hint: /^(demand|usage) [gm]b (a|per) month$|\b[gm]b (per )?(user|subscriber)\b/,
    units: UNITS.monthly,
    range: [0, 1e6],
  },
  {
    key: "lossRate",
    label: "Loss",
    help: "Where the area differs from the scenario. Write 1 % or put % in the header.",
    type: "number",
    names: names("loss_rate loss packet_loss_rate packet_loss pktloss plr percentloss paketverlust verlust 丢包率"),
    hint: /^(?!.*\bpath\b).*\bloss\b/,
    units: UNITS.share,
    range: [0, 0.4999],
  },
  {
    key: "burstPackets",
    label: "Burst length",
    help: "Packets lost in a row, on average.",
    type: "number",
    isRare: true,
    names: names("burst_length burst_packets mean_burst loss_burst burst_length_packets"),
    range: [1, 1000],
  },
  {
    key: "rttMs",
    label: "Round trip",
    help: "In ms unless the header or cell says otherwise.",
    type: "number",
    names: names("RTT round_trip_time round_trip round_trip_delay latency ping delay latenz lat_ms 时延"),
    hint: /\b(rtt|latency|round trip)\b/,
    units: UNITS.time,
    range: [0.01, 60_000],
  },
  {
    key: "bandwidthMbps",
    label: "Bandwidth",
    help: "For each active user, in Mbps unless the header or cell says otherwise.",
    type: "number",
    names: names("bandwidth_per_user bandwidth BW user_bandwidth speed downlink Mbps bandbreite 带宽"),
    hint: /^(?!.*hz\b).*\bbandwidth\b/,
    units: UNITS.rate,
    range: [0.001, 1e5],
  },
];

export const AREA_REFERENCE: Field = {
  key: "area",
  label: "Area",
  help: "The name or code of an area of the scenario.",
  type: "text",
  names: names(`${AREA_NAMES} name`),
  hint: /\barea\b/,
};
