import { AREA_REFERENCE } from "@/lib/import/kinds/area-fields";
import { POSITION_FIELDS } from "@/lib/import/places/position-fields";
import { names, type Field } from "@/lib/import/table/field";
import { UNITS } from "@/lib/import/table/units";

const PLACED = "site|cell|sector|antenna|station|tower|mast|bts|enb|pos|position|loc|location|gps|geo|map|utm|wgs ?84";

/** Planning tools call a position SITE_X and SITE_Y, in degrees or in metres. */
const SITE_POSITION_FIELDS = POSITION_FIELDS.map((field) => {
  const axis = { easting: "x", northing: "y" }[field.key];
  return axis ? { ...field, hint: new RegExp(`^(${PLACED}) ?${axis}\\b|^${axis} ?(${PLACED})\\b`) } : field;
});

const HEIGHT = {
  type: "number",
  unless: /\b(sea|a?m?sl|altitude|terrain|building|ground (height|elevation))\b/,
  units: UNITS.height,
  range: [0, 1000],
  isRare: true,
} satisfies Partial<Field>;

const TILT = { type: "number", units: UNITS.tilt, range: [-90, 90], isRare: true } satisfies Partial<Field>;

export const SITE_FIELDS: Field[] = [
  {
    key: "site",
    label: "Site",
    help: "Its id or name. Rows with the same one are one site, and so are rows on one mast.",
    type: "text",
    names: names(
      "site_ID site eNodeB_ID site_name site_code code_site site_ref site_number site_no eNodeB eNodeB_name eNB_ID eNB gNodeB_ID gNB_ID " +
        "LNBTS_name LNBTS_ID NodeB_ID BTS_ID sup_ID mast_ID mast tower_ID tower station_ID station 站点名称 基站名称 站点 基站编号 基站ID 站号 NumEstacao IdStacji",
    ),
  },
  { ...AREA_REFERENCE, help: "The name or code of the site's area. Without it, the site's position decides." },
  ...SITE_POSITION_FIELDS,
  {
    key: "operator",
    label: "Operator",
    help: "If there are several, you are asked whose sites to count.",
    type: "text",
    names: names(
      "operator operator_name network MNO licensee provider opérateur operador operadora Betreiber adm_lb_nom owner 运营商 MNC net NomeEntidade nazwa_operatora Netzbetreiber operatore exploitant licence_holder",
    ),
    hint: /\b(operator|licensee)\b/,
    isRare: true,
  },
  {
    key: "cell",
    label: "Cell",
    help: "Its name, where rows are cells.",
    type: "text",
    names: names("cell_name cell cell_ID LNCEL_name CID ECI NCI sector_ID 小区名称 小区"),
    isRare: true,
  },
  {
    key: "sector",
    label: "Sector",
    help: "Its number or letter, where there is no direction.",
    type: "text",
    names: names("sector sector_number sector_no 扇区"),
    isRare: true,
  },
  {
    key: "azimuth",
    label: "Direction",
    help: "Of a sector, in degrees from north.",
    type: "number",
    names: names("azimuth azimuths bearings bearing azimut azimute 方位角"),
    hint: /\bazimuth?\b/,
    units: UNITS.longitude.slice(0, 1),
    range: [-360, 360],
  },
  {
    key: "height",
    label: "Antenna height",
    help: "Above the ground, in metres unless the header says otherwise. A site takes its highest.",
    names: names(
      "antenna_height height antenna_heights heights ant_height height_AGL antenna_height_AGL AGL rad_center AlturaAntena altura hauteur_antenne hauteur aer_nb_alt_bas Antennenhöhe Höhe 天线挂高 挂高 天线高度",
    ),
    hint: /\b(antenna|ant|cell|sector) (height|ht)\b|\bheight (of )?(antenna|above ground)\b/,
    ...HEIGHT,
  },
  {
    key: "mastHeight",
    label: "Mast height",
    help: "Used where the antenna's is not given.",
    names: names("mast_height tower_height structure_height site_height support_height sup_nm_haut Masthöhe 塔高"),
    ...HEIGHT,
  },
  {
    key: "tilt",
    label: "Tilt",
    help: "Of a sector, in degrees below the horizon.",
    names: names(
      "total_tilt total_downtilt tilt downtilt tilts downtilts antenna_tilt antenna_downtilt AnguloElevacao elevation_angle inclinaison 总下倾角 下倾角",
    ),
    ...TILT,
  },
  {
    key: "mechanicalTilt",
    label: "Mechanical tilt",
    help: "Added to the electrical tilt, where the whole is not given.",
    names: names(
      "mechanical_tilt mechanical_downtilt M_tilt mech_tilt tilt_M MDT tilt_mecanico tilt_mécanique 机械下倾角 机械下倾",
    ),
    hint: /\bmech\w* (down ?)?tilt\b|\btilt mech/,
    ...TILT,
  },
  {
    key: "electricalTilt",
    label: "Electrical tilt",
    help: "Added to the mechanical tilt.",
    names: names(
      "electrical_tilt electrical_downtilt E_tilt elec_tilt tilt_E EDT RET tilt_eletrico tilt_électrique 电子下倾角 电下倾角 电子下倾",
    ),
    hint: /\belec\w* (antenna )?(down ?)?tilt\b|\btilt elec/,
    ...TILT,
  },
  {
    key: "frequency",
    label: "Frequency",
    help: "Of a carrier, in MHz unless the header says otherwise.",
    type: "number",
    names: names("frequency frequencies downlink_frequency DL_frequency freq freq_Tx 频率"),
    hint: /\bfrequency\b/,
    unless: /\b(uplink|ul)\b/,
    units: UNITS.frequency,
    range: [1, 3e5],
  },
  {
    key: "channel",
    label: "Channel number",
    help: "An EARFCN or NR-ARFCN, which gives the frequency.",
    type: "number",
    names: names("EARFCN EARFCNs NR-ARFCN EARFCN_DL DL_EARFCN NR-ARFCN_DL ARFCN 频点"),
    range: [0, 3_279_165],
    isWhole: true,
    isRare: true,
  },
  {
    key: "band",
    label: "Band",
    help: "Such as B3, n78 or LTE 1800.",
    type: "text",
    names: names("band bands frequency_band frequency_bands system emr_lb_systeme 频段"),
    isRare: true,
  },
  {
    key: "bandwidth",
    label: "Channel width",
    help: "In MHz or resource blocks, or as an emission such as 20M0G7W.",
    type: "number",
    names: names(
      "channel_bandwidth bandwidth bandwidths BW DL_bandwidth max_channel_bandwidth 带宽 N_RB_DL N_RB PRBs resource_blocks emission_designator DesignacaoEmissao",
    ),
    unless: /\b[kmg]?bps\b/,
    units: [
      ...UNITS.frequency,
      { id: "blocks", factor: 1, spellings: ["rb", "rbs", "prb", "prbs", "nrb", "blocks", "resourceblocks"] },
    ],
    range: [0.001, 5000],
    isRare: true,
  },
  {
    key: "technology",
    label: "Technology",
    help: "Such as LTE or 5G.",
    type: "text",
    names: names("technology technologies radio RAT radio_type generation tech tecnologia technologie 制式"),
    isRare: true,
  },
  {
    key: "count",
    label: "Stations",
    help: "If a row stands for several. Only the counts are then kept.",
    type: "number",
    names: names("stations existing_stations base_stations sites towers count"),
    ambiguousNames: ["stations", "sites"],
    range: [0, 1e6],
    isWhole: true,
    isRare: true,
  },
];
