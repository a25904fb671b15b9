import { describe, expect, test } from "vitest";
import { withChoice } from "../../src-main/contract/import-settings";
import { read, readWhole, said, series } from "./readings";

const INDEXES = { holds: ["indexes"] };
const TWO = "2023-12 2024-01 | A1 100 101.5 | B2 99 98.5";
const COICOP = "2023-12 2024-01 | CP01 100 101.5 | CP02 99 98.5";

// The figures are made up. The layouts are those of the offices named.
describe.each([
  ["when asked for indexes", INDEXES],
  ["with nothing fixed", {}],
])("layouts, %s", (_, fixed) => {
  test.each([
    [
      "long, columns in any order",
      "value,period,code⏎100,2023-12,A1⏎101.5,2024-01,A1⏎99,2023-12,B2⏎98.5,2024-01,B2",
      TWO,
    ],
    [
      "long, period first",
      "date,item,index⏎2023-12-31,A1,100⏎2023-12-31,B2,99⏎2024-01-31,A1,101.5⏎2024-01-31,B2,98.5",
      TWO,
    ],
    ["long, unknown names", "was,wann,wieviel⏎A1,202312,100⏎A1,202401,101.5⏎B2,202312,99⏎B2,202401,98.5", TWO],
    ["long, no header", "A1,2023-12,100⏎A1,2024-01,101.5⏎B2,2023-12,99⏎B2,2024-01,98.5", TWO],
    [
      "long, numeric codes after the period",
      "period,ea,rel⏎202312,11,100⏎202312,12,99⏎202401,11,101⏎202401,12,98",
      "2023-12 2024-01 | 11 100 101 | 12 99 98",
    ],
    ["long, year and month", "code,year,month,value⏎A1,2023,12,100⏎A1,2024,1,101.5⏎B2,2023,12,99⏎B2,2024,1,98.5", TWO],
    ["long, year and quarter", "code,year,quarter,value⏎A1,2023,4,100⏎A1,2024,1,101", "2023-Q4 2024-Q1 | A1 100 101"],
    ["long, codes given once", "code,period,value⏎A1,2023-12,100⏎,2024-01,101.5⏎B2,2023-12,99⏎,2024-01,98.5", TWO],
    [
      "long, with row numbers from R",
      '"","code","period","value"⏎"1","A1","2023-12",100⏎"2","A1","2024-01",101.5⏎"3","B2","2023-12",99⏎"4","B2","2024-01",98.5',
      TWO,
    ],
    [
      "long, a label beside the code",
      "code,name,period,value⏎A1,Rice,2023-12,100⏎A1,Rice,2024-01,101.5⏎B2,Fuel,2023-12,99⏎B2,Fuel,2024-01,98.5",
      TWO,
    ],
    [
      "long, a rate beside the index",
      "code,period,index,% change⏎A1,2023-12,100,⏎A1,2024-01,101.5,1.5⏎B2,2023-12,99,⏎B2,2024-01,98.5,-0.5",
      TWO,
    ],
    [
      "SDMX",
      "DATAFLOW,LAST UPDATE,freq,unit,coicop,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG⏎X:Y(1.0),17/01/24 11:00:00,M,I15,CP01,XX,2023-12,100,⏎X:Y(1.0),17/01/24 11:00:00,M,I15,CP01,XX,2024-01,101.5,p⏎X:Y(1.0),17/01/24 11:00:00,M,I15,CP02,XX,2023-12,99,⏎X:Y(1.0),17/01/24 11:00:00,M,I15,CP02,XX,2024-01,98.5,p",
      COICOP,
    ],
    [
      "SDMX with labels",
      "REF_AREA: Area,EXPENDITURE: Expenditure,TIME_PERIOD: Time period,OBS_VALUE⏎XX: Land,CP01: Food,2023-12,100⏎XX: Land,CP01: Food,2024-01,101.5⏎XX: Land,CP02: Drink,2023-12,99⏎XX: Land,CP02: Drink,2024-01,98.5",
      COICOP,
    ],
    [
      "OECD",
      "STRUCTURE,ACTION,REF_AREA,Reference area,EXPENDITURE,Expenditure,TIME_PERIOD,Time period,OBS_VALUE,Observation value,BASE_PER,Base period⏎DATAFLOW,I,XXX,Land,CP01,Food,2023-12,,100,,2015,⏎DATAFLOW,I,XXX,Land,CP01,Food,2024-01,,101.5,,2015,⏎DATAFLOW,I,XXX,Land,CP02,Drink,2023-12,,99,,2015,⏎DATAFLOW,I,XXX,Land,CP02,Drink,2024-01,,98.5,,2015,",
      COICOP,
    ],
    [
      "Eurostat, packed keys",
      "freq,unit,coicop,geo\\TIME_PERIOD\t2023-12 \t2024-01 ⏎M,I15,CP01,XX\t100.00 \t101.50 p⏎M,I15,CP02,XX\t99.00 d\t98.50 ",
      COICOP,
    ],
    [
      "Eurostat, a sheet",
      "Data extracted on 01/02/2024 from [ESTAT],,,,⏎Dataset: ,Prices,,,⏎Last updated: ,17/01/2024 11:00,,,⏎,,,,⏎Time frequency,,Monthly,,⏎,,,,⏎TIME,2023-12,,2024-01,⏎COICOP (Labels),,,,⏎Food,100,,101.5,p⏎Drink,99,d,98.5,⏎,,,,⏎Special value,,,,⏎:,not available,,,",
      "2023-12 2024-01 | Food 100 101.5 | Drink 99 98.5",
    ],
    [
      "BLS, flat file",
      "series_id   \tyear\tperiod\t   value\tfootnote_codes⏎A1   \t2023\tM12\t  100.0\t⏎A1   \t2024\tM01\t  101.5\t⏎B2   \t2023\tM12\t   99.0\t⏎B2   \t2024\tM01\t   98.5\t",
      TWO,
    ],
    [
      "BLS, a year to a row",
      "Price index⏎Series Id:,A1⏎Base Period:,1982-84=100⏎Years:,2023 to 2024⏎⏎Year,Jan,Feb,Mar,Apr⏎2023,100,101,102,103⏎2024,104,,,",
      "2023-01 2023-02 2023-03 2023-04 2024-01 | A1 100 101 102 103 104",
    ],
    [
      "CBS",
      '"ID";"Bestedingscategorieen";"Perioden";"CPI_1"⏎0;"A1";"2023MM12";"  100.00"⏎1;"A1";"2024MM01";"  101.50"⏎2;"B2";"2023MM12";"   99.00"⏎3;"B2";"2024MM01";"   98.50"',
      TWO,
    ],
    [
      "Destatis, months under years",
      "Tabelle: 1⏎Preisindex;;;⏎;;2023;2024⏎;;Dezember;Januar⏎A1;Reis;100,0;101,5⏎B2;Öl;99,0;98,5⏎__________⏎© Amt, 2024⏎Stand: 01.02.2024",
      TWO,
    ],
    [
      "Destatis, a row to a month",
      "Preisindex;;;⏎;;Index;Veränderung zum Vormonat⏎;;2020=100;in (%)⏎2023;Dezember;100,0;+0,1⏎2024;Januar;101,5;+1,5⏎2024;Februar;...;...⏎__________",
      "2023-12 2024-01 2024-02 | Index 100 101.5 _",
    ],
    [
      "Destatis, flat file",
      "Statistik_Code;Zeit_Code;Zeit;1_Merkmal_Code;1_Auspraegung_Code;1_Auspraegung_Label;2_Auspraegung_Code;2_Auspraegung_Label;PREIS1__Index__2020=100;PREIS1__Index__q⏎61111;JAHR;2023;MONAT;MONAT12;Dezember;A1;Reis;100,0;e⏎61111;JAHR;2024;MONAT;MONAT01;Januar;A1;Reis;101,5;e⏎61111;JAHR;2023;MONAT;MONAT12;Dezember;B2;Öl;99,0;e⏎61111;JAHR;2024;MONAT;MONAT01;Januar;B2;Öl;98,5;e",
      TWO,
    ],
    [
      "INSEE",
      '"Libellé";"Indice - Riz";"Codes";"Indice - Gaz";"Codes"⏎"idBank";"001";"";"002";""⏎"Dernière mise à jour";"16/02/2024 08:45";"";"16/02/2024 08:45";""⏎"Période";"";"";"";""⏎"2024-01";"101.5";"P";"98.5";"P"⏎"2023-12";"100";"A";"99";"A"',
      "2023-12 2024-01 | 001 100 101.5 | 002 99 98.5",
    ],
    [
      "ONS",
      '"Title","INDEX 01 : RICE","INDEX 02 : FUEL"⏎"CDID","A1","B2"⏎"Source dataset ID","MM","MM"⏎"PreUnit","",""⏎"Unit","Index, base year = 100","Index, base year = 100"⏎"Release date","14-02-2024","14-02-2024"⏎"Important notes",,⏎"2023 DEC","100","99"⏎"2024 JAN","101.5","98.5"',
      TWO,
    ],
    [
      "Statistics Canada, whole table",
      "REF_DATE,GEO,DGUID,Products and product groups,UOM,UOM_ID,VECTOR,COORDINATE,VALUE,STATUS,DECIMALS⏎2023-12,Land,1A,Rice,2002=100,17,v1,2.1,100,,1⏎2023-12,Land,1A,Fuel,2002=100,17,v2,2.2,99,,1⏎2024-01,Land,1A,Rice,2002=100,17,v1,2.1,101.5,,1⏎2024-01,Land,1A,Fuel,2002=100,17,v2,2.2,98.5,E,1",
      "2023-12 2024-01 | Rice 100 101.5 | Fuel 99 98.5",
    ],
    [
      "World Bank",
      '"Data Source","Indicators",⏎⏎"Last Updated Date","2024-02-21",⏎⏎"Country Name","Country Code","Indicator Name","Indicator Code","2022","2023",⏎"Aland","AAA","Prices","FP.X","100","104",⏎"Beland","BBB","Prices","FP.X","","99",',
      "2022 2023 | AAA 100 104 | BBB _ 99",
    ],
    [
      "FRED, quarters as dates",
      "observation_date,A1⏎2023-10-01,100⏎2024-01-01,101⏎2024-04-01,102",
      "2023-Q4 2024-Q1 2024-Q2 | A1 100 101 102",
    ],
    [
      "turned, numeric codes",
      "month,011,1012⏎Dec-23,100,99⏎Jan-24,101.5,98.5",
      "2023-12 2024-01 | 011 100 101.5 | 1012 99 98.5",
    ],
    [
      "turned, codes like years",
      "period,2011,2012⏎2023-12,100,99⏎2024-01,101.5,98.5",
      "2023-12 2024-01 | 2011 100 101.5 | 2012 99 98.5",
    ],
    ["turned, a blank corner", ",A1,B2⏎2023-12,100,99⏎2024-01,101.5,98.5", TWO],
    [
      "turned, the year given once",
      "Year,Month,A1,B2⏎2023,Nov,1,2⏎,Dec,3,4⏎2024,Jan,5,6",
      "2023-11 2023-12 2024-01 | A1 1 3 5 | B2 2 4 6",
    ],
    ["turned, numbered periods", "period,A1,B2⏎1,100,99⏎2,101,98", "1 2 | A1 100 101 | B2 99 98"],
    ["wide, codes like years", "code,2022,2023⏎2011,100,101⏎2012,99,98", "2022 2023 | 2011 100 101 | 2012 99 98"],
    ["wide, a blank corner", ",2023-12,2024-01⏎A1,100,101.5⏎B2,99,98.5", TWO],
    ["wide, names from R", "code,X2023.12,X2024.01⏎A1,100,101.5⏎B2,99,98.5", TWO],
    [
      "wide, October without its zero",
      "code,2024.09,2024.1,2024.11⏎A1,100,101,102",
      "2024-09 2024-10 2024-11 | A1 100 101 102",
    ],
    ["wide, day numbers", "code,45261,45292⏎A1,100,101.5⏎B2,99,98.5", TWO],
    ["wide, numbered periods", "code,1,2,3⏎A1,100,101,102⏎B2,99,98,97", "1 2 3 | A1 100 101 102 | B2 99 98 97"],
    ["wide, a merged year", "code,2023,,2024⏎,Q3,Q4,Q1⏎A1,100,101,102", "2023-Q3 2023-Q4 2024-Q1 | A1 100 101 102"],
    [
      "wide, rates beside indexes",
      ",Index,,Percentage change,⏎code,2023-12,2024-01,2023-12,2024-01⏎A1,100,101.5,0.1,1.5⏎B2,99,98.5,0,-0.5",
      TWO,
    ],
    ["wide, a row of sums", "code,2023-12,2024-01⏎A1,100,101.5⏎B2,99,98.5⏎Total,199,200", TWO],
    ["wide, a published total", "code,2024-01⏎A1,100⏎B2,99⏎Total,99.5", "2024-01 | A1 100 | B2 99 | Total 99.5"],
    ["wide, the header again", "code,2023-12,2024-01⏎A1,100,101.5⏎code,2023-12,2024-01⏎B2,99,98.5", TWO],
    [
      "wide, fiscal years",
      "code,FY2012-13,FY2011-12⏎A1,100,101⏎B2,99,98",
      "FY2012-13 FY2011-12 | A1 100 101 | B2 99 98",
    ],
    ["wide, fiscal years like months", "code,2010-11,2011-12⏎A1,100,101", "2010-11 2011-12 | A1 100 101"],
    ["wide, places", "code,Spain,France⏎A1,100,101⏎B2,99,98", "Spain France | A1 100 101 | B2 99 98"],
  ])("%s", async (_name, text, expected) => {
    expect(series((await readWhole(text, fixed)).indexes)).toBe(expected);
  });
});

test("a long spatial index takes places for periods", async () => {
  const { indexes } = await readWhole(
    "code,country,value⏎A1,Spain,100⏎A1,France,101⏎B2,Spain,99⏎B2,France,98",
    INDEXES,
  );
  expect(series(indexes)).toBe("Spain France | A1 100 101 | B2 99 98");
});

test("the code is the column that varies, even where the first rows do not show it", async () => {
  const rows = ["Rice", "Fuel"].flatMap((item) =>
    Array.from({ length: 2400 }, (_, t) => `Land,${item},${t + 1},100.5`),
  );
  const { indexes } = await readWhole(["area,what,period,value", ...rows].join("⏎"), INDEXES);
  expect(indexes.codes).toEqual(["Rice", "Fuel"]);
});

describe("what the file leaves open is asked, and the answer settles it", () => {
  test.each([
    ["frequency", "Title,Rice⏎CDID,A1⏎2023,100⏎2023 Q4,101⏎2023 DEC,102⏎2024 JAN,103", "2023-12 2024-01 | A1 102 103"],
    [
      "frequency",
      "Year,Jan,Feb,Mar,Apr,Annual,HALF1⏎2023,100,101,102,103,104,105",
      "2023-01 2023-02 2023-03 2023-04 | Series 100 101 102 103",
    ],
    ["dateOrder", "code,01/02/2023,01/02/2024⏎A1,100,101", "2023-02 2024-02 | A1 100 101"],
    ["filters", "code,geo,period,value⏎A1,XX,2024-01,100⏎A1,YY,2024-01,90", "2024-01 | A1 100"],
    [
      "filters",
      "unit,coicop,geo\\time\t2024M01⏎I15,CP01,XX\t100⏎I15,CP02,XX\t99⏎I15,CP01,YY\t90⏎I15,CP02,YY\t91",
      "2024-01 | CP01 100 | CP02 99",
    ],
    [
      "filters",
      "Geography,North,,South,⏎Products,Jan 2024,Feb 2024,Jan 2024,Feb 2024⏎Rice,100,101,90,91",
      "2024-01 2024-02 | Rice 100 101",
    ],
    ["roles", "code,period,raw,adjusted⏎A1,2024-01,100,101", "2024-01 | A1 100"],
  ])("%s in %s", async (setting, text, expected) => {
    const { questions, problems } = await read(text, INDEXES);
    expect([questions.map((question) => question.setting), problems]).toEqual([[setting], []]);
    expect(series((await readWhole(text, withChoice(INDEXES, questions[0].choices[0].fix))).indexes)).toBe(expected);
  });
});

test.each([
  [
    "code,period,value⏎A1,2024-01,100⏎A1,Jan 2024,101",
    /line 3, code A1: The index for 2024-01 is given again, after line 2/,
  ],
  ["code,2024-01,Jan 2024⏎A1,100,101", /Columns 2 and 3 both hold 2024-01/],
  ["code,2024-01⏎A1,100⏎A1,101", /line 3, code A1: This code is given again/],
  ["code,period,value⏎A1,2024-01,100⏎A1,2024-13,101⏎A1,2024-02,102", /line 3: "2024-13" is not a period/],
  ["code,period,value⏎A1,2024-01,100⏎A1,,101⏎A1,2024-02,102", /line 3, code A1: This row has no period/],
  ["code,2024-01,2024-02⏎A1,100,101⏎,99,98", /line 3: This row has no code/],
  ["code,2024-01,2024-02⏎A1,100,-999⏎B2,99,98", /line 2, code A1: The index for 2024-02 is -999/],
  ["code,2024-01,2024-02⏎A1,100,5,101,5⏎B2,99,98", /line 2: This row has 5 cells and the header 3/],
  ["code;2024-01;2024-02⏎A1;100,5;101,5⏎B2;99.5;98,5", /line 3, code B2: .*"99.5", has a decimal point/],
  ["code,2022,2023⏎A1,2.1,-0.4⏎B2,-1.5,3.0", /rates of change/],
  ["code,2022,2023⏎A1,2.1%,0.4%⏎B2,1.5%,3.0%", /rates of change/],
  ["code,unit,period,value⏎A1,Annual rate of change,2023,2.1⏎A1,Annual rate of change,2024,1.4", /rates of change/],
  ["code,weight⏎A1,3⏎B2,1", /No periods were found/],
  ['code,2024-01⏎"A1,100⏎B2,99', /line 2: A cell opens with a quotation mark/],
])("refuses %s", async (text, cause) => {
  const { problems, indexes } = await read(text, INDEXES);
  expect(said(problems)).toMatch(cause);
  expect(indexes).toBeNull();
});

test("the scale and the kind are told from the figures", async () => {
  const months = Array.from({ length: 12 }, (_, t) => `2024-${t + 1}`);
  const table = (value) =>
    [["code", ...months], ...["A", "B", "C"].map((code) => [code, ...months.map((_, t) => value(t))])].join("⏎");
  expect((await readWhole(table((t) => 100 + t))).settings).toMatchObject({ scale: 100, indexKind: "fixed-base" });
  expect((await readWhole(table((t) => (t % 2 ? 1.01 : 0.995)))).settings).toMatchObject({
    scale: 1,
    indexKind: "period-on-period",
  });
});

test("months whose years a spreadsheet took for days are noted", async () => {
  const { notes } = await readWhole("code,2026-12-23,2026-01-24⏎A1,100,101", INDEXES);
  expect(said(notes)).toMatch(/taken their years for days/);
});

test.each([
  ["region,item,period,value⏎N,Rice,2024-01,100⏎S,Rice,2024-01,99", { qualify: true }, ["N/Rice", "S/Rice"]],
  ["item,2024-01⏎Food,100⏎  Rice,99⏎  Oats,98", {}, ["Food", "Rice", "Oats"]],
  ["item,weight,2024-01⏎Food,,100⏎  Rice,2,99", {}, ["Food", "Food/Rice"]],
])("the series of %s are named as its classification would name them", async (text, fixed, codes) => {
  expect((await readWhole(text, { ...INDEXES, ...fixed })).indexes.codes).toEqual(codes);
});

test("a column of figures under a misspelled month is named, and so is the gap", async () => {
  const { notes } = await readWhole("code,Jan 2024,Febuary 2024,Mar 2024⏎A1,100,101,102", INDEXES);
  expect(said(notes)).toMatch(/"Febuary 2024"[^]*skip 2024-02/);
});
