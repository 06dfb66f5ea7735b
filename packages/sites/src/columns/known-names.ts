import type { Table } from "../table/types.ts";
import { anyOf, joinedWords, wordsOf } from "./column-names.ts";
import { valuesIn } from "./find-column.ts";

/** Units, and words that say only whose value a column holds. */
const isFiller =
  anyOf(`antenna antennas antenne antena ant cell sector secteur setor de du of in lte nr m metres meters
  ft feet deg degree degrees grad dbm dbw dbi dbd db w watt watts kw mw mhz ghz agl 度 米`);

/** A test for names that are one of the list's, whatever their case, accents and spacing. */
function exactly(list: string): (name: string) => boolean {
  const keys = new Set(list.split(/\s+/).map(joinedWords));
  return (name) => keys.has(joinedWords(name));
}

/** A header's way to say that angles are in tenths of a degree, as a base station's own parameters are. */
export const TENTHS: RegExp = /0[.,]1|1\/10|tenths?( of a)?/i;

/** As `exactly`, for the names of quantities, which may also have a unit or a word such as "antenna". */
function quantity(list: string, isSpare: (word: string) => boolean = isFiller): (name: string) => boolean {
  const isListed = exactly(list);
  const bare = (name: string): string =>
    wordsOf(
      name
        .replace(TENTHS, " ")
        .replace(
          /dB(?=[mWid])|\b[Dd] B(?=[mid]\b)|[MG]Hz|[km]W/g,
          (unit) => ` ${unit.replace(" ", "").toLowerCase()}`,
        ),
    )
      .filter((word) => !isSpare(word))
      .join(" ");
  return (name) => isListed(name) || isListed(bare(name));
}

/** As `quantity`. Beside a tilt, an M is for mechanical and not for metres. */
const tilt = (list: string): ((name: string) => boolean) =>
  quantity(list, (word) => word !== "m" && (isFiller(word) || /^(additional|remote|angle)$/.test(word)));

/** What the columns of engineering sheets are called. Each meaning has its tests, the surest first. */
const NAMES = {
  siteId: [
    exactly(
      "enodebid enbid gnodebid gnbid nodebid btsid bsid idsite 基站编号 基站id 基站号 站号 站点编号 基站标识",
    ),
    exactly("node idantena"),
  ],
  siteName: [
    exactly("enodebname enbname gnodebname gnbname nodebname btsname 基站名称 基站名 站名 站点名称"),
  ],
  cellId: [
    exactly(
      "sectorid idsector idsecteur cellid idcell idcellule cellcode eci ecgi nci ncgi cgi 小区编号 小区id 扇区编号",
    ),
    exactly("cell sector secteur setor cellule ci cid localcellid sectorno 小区标识"),
    exactly("antennaid antenneid idantenne idantena idantenna"),
  ],
  cellName: [
    exactly(
      "cellname sectorname transmitter transmittername txid eutrancell eutrancellfdd eutrancelltdd nomcellule 小区名称 小区名 扇区名称",
    ),
  ],
  pci: [exactly("pci physicalcellid physicalcellidentity phycellid 物理小区标识")],
  azimuth: [
    quantity("azimuth azimut azimute azymut azimuthangle азимут 方位角 方向角 天线方位角 天线方向角"),
    quantity("orientation orientación bearing direction az azi hauptstrahlrichtung"),
  ],
  height: [
    quantity(
      "height heightaboveground altura hauteur höhe antennenhöhe altezza wysokość высота 天线挂高 挂高 天线高度",
    ),
    // Any other altitude is that of the ground.
    exactly("altitudeantenne altitudeantennem"),
    quantity("towerheight mastheight structureheight 站高 塔高"),
  ],
  tilt: [
    tilt("totaltilt totletilt tilttotal totaldowntilt 总下倾角 总俯仰角"),
    tilt("tilt downtilt inclinaison inclinación inclinação 下倾角 俯仰角"),
  ],
  electricalTilt: [
    tilt(`electricaltilt electrictilt electtilt electilt eletilt eltilt etilt edt ret tiltelectrical tiltelec tiltélectrique
      tilteléctrico tiltelétrico electricaldowntilt edowntilt tilte tiltel elecdowntilt rettilt 电下倾角 电子下倾角 电调下倾角 内置下倾角`),
  ],
  mechanicalTilt: [
    tilt(`mechanicaltilt mechtilt mectilt mtilt mdt tiltmechanical tiltmech tiltmécanique tiltmecánico
      mechanicaldowntilt mdowntilt tiltm tiltmec mechdowntilt 机械下倾角`),
  ],
  power: [
    quantity(`power txpower transmitpower maxpower maxtxpower totalpower outputpower puissance potencia leistung sendeleistung
      potenciatransmissor 小区功率 发射功率 最大发射功率 功率`),
  ],
  referencePower: [
    quantity(`rspower rspwr referencesignalpower referencesignalpwr refsignalpower rsepre crspower sspbchblockpower ssbpower
      参考信号功率 rs功率`),
  ],
  antenna: [
    exactly("antennapattern patternfile antennafile msi msifile pattern"),
    exactly("antennamodel antennatype antennaname antenna antenne antena 天线型号"),
  ],
  gain: [quantity("gain ganancia ganho gewinn antennengewinn 天线增益 增益")],
  beamwidth: [
    quantity(`beamwidth hbeamwidth horizontalbeamwidth hbw hpbw ouverture angulomeiapotencia 水平波瓣角 水平波束宽度
      水平半功率角 波瓣宽度`),
  ],
  carrier: [
    quantity(
      "earfcn earfcndl dlearfcn arfcn arfcndl nrarfcn nrarfcndl ssbarfcn uarfcn uarfcndl 频点 下行频点 中心频点",
    ),
    quantity(
      "frequency freq freqtx txfreq dlfrequency fréquence frecuencia frequência frequenz carrier 频率",
    ),
    quantity("band frequencyband freqband bande banda pasmo systemetelecom 频段 工作频段"),
    exactly("radio rat technology technologie tecnologia"),
  ],
  setting: [
    exactly(
      `indoor isindoor indooroutdoor style celltype sitetype coveragetype type 覆盖类型 基站类型 小区类型 站型 站点类型`,
    ),
  ],
  status: [
    exactly("active isactive enabled onair inservice actif aktiv"),
    exactly(
      "status state sitestatus cellstatus adminstate administrativestate statut état estado 状态 小区状态",
    ),
  ],
} satisfies Record<string, readonly ((name: string) => boolean)[]>;

export type Meaning = keyof typeof NAMES;

/** The columns that have a meaning by their names. The surest come first, and those that seem empty last. */
export function columnsWithMeaning(table: Table, meaning: Meaning): number[] {
  return NAMES[meaning]
    .flatMap((test) => [...table.names.keys()].filter((column) => test(table.names[column])))
    .sort((a, b) => Number(valuesIn(table, a).length === 0) - Number(valuesIn(table, b).length === 0));
}

export function hasMeaning(name: string, ...meanings: readonly Meaning[]): boolean {
  return meanings.some((meaning) => NAMES[meaning].some((test) => test(name)));
}

/** Whether a name shows its column to be an id, or a quantity that is no coordinate. */
export function hasKnownMeaning(name: string): boolean {
  return (
    wordsOf(name).includes("id") || Object.values(NAMES).some((tests) => tests.some((test) => test(name)))
  );
}
