// Column headings, in lower case and without spaces or punctuation ("#" and "№" are "no"). A column's patterns run
// from the surest to the loosest. Languages: English, Russian, Chinese, German and Spanish, and the main
// headings in French, Italian, Portuguese, Polish, Japanese and Korean.

const NUMBER = "(?:number|numbers|no|num|nr|code)";
const PART_NUMBER = `(?:part${NUMBER}?|pn|order(?:ing)?${NUMBER}|item${NUMBER}|${NUMBER})`;
const MAKER = "(?:manufacturers?|manufacture|manufactor|manufacturing|mfr|mfgr?|mfn|manuf?|manf|man|maker)";
const SELLER = "(?:lcsc|jlc(?:pcb)?|digikey|dk|mouser|farnell|newark|arrow|tme|rs|supplier|distributor|dist|disti)";
const OTHER = "(?:alt|alternates?|alternatives?|substitutes?|sub|secondsource|2ndsource|equivalents?|replacements?)";
const SIDE = "(?:top|bot|bottom|顶层|底层|正面|背面)(?:side|layer)?";
const UNIT = "(?:mm|mils?|in|inch|inches|um|μm|thou|мм)?";
const DEGREES = "(?:deg|degrees?|град)?";

function centre(axis: string): string[] {
  return [
    `(?:mid|cent(?:er|re|roid)|body(?:center)?|symcenter|центр|中心)${axis}${UNIT}|${axis}(?:mid|cent(?:er|re)|中心)${UNIT}`,
    `(?:pos|position|posici[oó]n|location|loc|coord(?:inate)?|coordenada|sym|place(?:ment)?|координата|坐标)?${axis}(?:pos|position|loc|location|coord(?:inate)?|koordinate|axis|坐标|座标|轴)?${UNIT}`,
    `(?:ref|origin)${axis}${UNIT}`,
    `(?:pad|pin1?)${axis}${UNIT}`,
  ];
}

export const VOCABULARY = {
  designators: [
    "(?:part|component|comp|reference|ref)?designators?|refdes(?:ig|c|s)?|referencedes(?:ignation)?|позиционн(?:ое|ые)обозначени[ея]|позобозн(?:ачение)?|(?:元件|器件|元器件)?位号|位號|designador(?:es)?|(?:referenz)?bezeichner|bestückungsposition|désignateurs?|部品番号|回路記号|リファレンス",
    "(?:part|component|schematic|pcb|customer|circuit)?(?:references?|refs?)|riferiment[oi]|referências?|oznaczeni[ea]|위치|обозначени[ея]|referenz(?:en)?|referencias?|références?|repères?|元件标号|标号|位置号",
    "parts?|part(?:id|s?name)|components?|comp|names?|id|locations?|positions?|designation|elements?|позици[яи]|поз|элемент|位置|编号|bauteile?|componentes?|posici[oó]n",
  ],
  sideDesignators: [`${SIDE}(?:designators?|refdes|references?|位号)|(?:designators?|refdes|references?|位号)${SIDE}`],
  quantity: [
    "(?:quantity|qty|qnty)(?:per)?(?:pcb|board|unit|assembly|assy)|单板用量|количествонаплату",
    "quantity|qty|qnty|qnt|quant|count|количество|колво|кол|数量|數量|用量|menge|anzahl|anz|stück(?:zahl)?|stk|cantidad|cant|quantité|qté|quantità|quantidade|qtd|ilość|個数|員数|수량",
    "(?:qty|quantity|колво|количество|кол)(?:pcs|шт|used|required|req)|amount|pcs|шт",
  ],
  value: [
    "(?:comp|component|part)?values?|val|номинал|значение|值|参数|参数值|标称值|wert|valor|valeur|valore|wartość|定数",
    "comment|d[eé]signation|규격|规格|规格型号|型号规格|規格",
    "part|name",
  ],
  description: [
    "(?:part|component|item)?(?:description|desc|descr)|описание|描述|物料描述|说明|beschreibung|descripci[oó]n|descrizione|descrição|opis|품명",
    "наименование|название|名称|物料名称|元件名称|品名|bezeichnung|benennung|nombre|(?:part|component|cmp)name|specification",
    "device|(?:comp)?devicetype|(?:part|component)?type|libref|libpart|name|тип|类型|typ|tipo|componente?",
  ],
  package: [
    "(?:pcb|comp|component|part)?(?:footprint|package)s?(?:name)?|корпус|посадочноеместо|封装|封裝|封装形式|gehäuse|gehaeuse|bauform|encapsulado|huella|empaque|bo[iî]tier|empreinte|obudowa|パッケージ|패키지",
    "pattern(?:name)?|(?:pcb|part)?decal|foot|fp|pkg|symname|case|packagecase|casepackage|landpattern|cellname|типоразмер",
  ],
  manufacturer: [
    `${MAKER}(?:name)?1?|brand|производитель|изготовитель|制造商|厂家|厂商|生产厂家|品牌|hersteller|fabricante|fabricant|marca|produttore|producent|メーカー?|제조사`,
    "fab|mf|make",
  ],
  makerAndPartNumber: [`${MAKER}(?:and${PART_NUMBER}|mpn)`],
  partNumber: [
    `(?:${MAKER}${PART_NUMBER}|mpn|mfpn)1?|артикулпроизводителя|партномер|制造商(?:编号|型号|料号|零件编号)|厂[家商](?:型号|料号)|hersteller(?:teile|artikel)?(?:nummer|nr)|(?:n[uú]mero|no|nro)departedelfabricante|r[eé]f(?:[eé]rence)?fabricant`,
    `part${NUMBER}|pn|order(?:ing)?${NUMBER}|артикул|номердетали|型号|型號|型番|品番|품번|(?:teile|artikel)(?:nummer|nr)|(?:n[uú]mero|no|nro)de(?:parte|pieza)`,
    "libref|料号|物料编码|código|codigo",
  ],
  vendor: ["vendor(?:name)?1?"],
  vendorPartNumber: [`vendor${PART_NUMBER}1?|vpn`],
  supplierPartNumber: [
    `${SELLER}${PART_NUMBER}1?|(?:pn|part${NUMBER})${SELLER}|spn1?|dpn|sku|stockcode|bestell(?:nummer|nr)|供应商(?:编号|料号)|立创(?:商城)?编号|商品编号|кодпоставщика`,
    "lcsc|jlc(?:pcb)?|digikey|mouser|farnell",
  ],
  alternatives: [
    `${OTHER}(?:${MAKER}?${PART_NUMBER}|mpn|parts)?\\d?|(?:${MAKER}${PART_NUMBER}|mpn)[2-9]|ampn|аналоги?|замена|допустимаязамена|替代料?|替代型号|代用料|alternativen?|ersatz(?:typ)?|alternativas?|sustitutos?`,
  ],
  rating: [
    "(?:comp)?tol(?:erance)?|(?:rated)?voltage(?:rating)?|rating|допуск|напряжение|精度|误差|耐压|电压|toleranz|spannung|tolerancia|tensi[oó]n",
  ],
  fitted: [
    "fitted|fit|variation|populated?|pop|placed?|mount(?:ed)?|install(?:ed)?|stuff(?:ed)?|load(?:ed)?|assembled?|assy|(?:assembly|assy|bom|stuff|mount)option|устанавливать|установка|是否贴装|是否焊接|贴装|bestückt|bestücken|bestückung|montar|montado",
  ],
  unfitted: [
    "(?:master|kicad)?(?:dnp|dni|dnf|dnm)|nopop|(?:donot|dont|not|no)(?:populated?|placed?|fit(?:ted)?|install(?:ed)?|mount(?:ed)?|stuff|load)|excludefrom(?:bom|board)|неустанавливать|不贴|nichtbestück(?:t|en)|nomontar",
  ],
  notes: [
    "(?:assembly|assy)?(?:notes?|remarks?|instructions?|info)|comments|примечани[ея]|комм?ентари[ий]|备注|備註|bemerkung(?:en)?|anmerkung(?:en)?|kommentar|hinweis|notas?|observaciones|comentarios?",
    "comment",
  ],
  consigned: [
    "consign(?:ed|ment)?|customer(?:supplied|provided|furnished)|freeissue|давальческ(?:ое|ий|ие)|客供|beistellung|beigestellt|consignado",
  ],
  suppliedBy: [
    "(?:supplied|provided|sourced|purchased)by|sourc(?:e|ing)|procurement(?:type)?|supplier1?|поставщик|供应商|供料方式|lieferant|proveedor",
  ],
  critical: [
    "critical(?:part)?|nosub(?:s|stitutes?|stitutions?)?|donotsubstitute|критичный|关键器件|kritisch|cr[ií]tico",
  ],
  item: ["item(?:no|number)?|line(?:no|item)?|no|row|index|pos|noпп|пп|序号|lfdnr"],

  height: [`(?:max|body|part|component|comp)?height(?:max)?${UNIT}|(?:высота|高度|höhe|altura)${UNIT}`],
  standoff: [`standoff(?:height)?${UNIT}`],
  mass: ["(?:unit|part)?(?:mass|weight|масса|вес|重量|gewicht|masse|peso)(?:g|mg|kg|grams?|г)?"],
  leadSize: [`(?:lead|pin)(?:size|diameter|dia|width)${UNIT}|(?:диаметрвывода|引脚直径|drahtdurchmesser)${UNIT}`],
  leadShape: ["(?:lead|pin)(?:shape|section)|формавывода"],
  leadLength: [`(?:lead|pin)length${UNIT}|(?:длинавывода|引脚长度)${UNIT}`],
  moistureLevel: ["msl(?:level|rating)?|moisture(?:sensitivity)?(?:level)?|湿敏等级|潮敏等级"],
  peakTemperature: [
    "(?:max|peak)(?:reflow|body|solder(?:ing)?)?temp(?:erature)?(?:deg)?c?|(?:peakreflow|reflow(?:peak)?temp(?:erature)?)c?|пиковаятемпература|峰值温度",
  ],
  lifecycle: [
    `${MAKER}?(?:part)?lifecycle(?:status|phase)?1?|(?:${MAKER}|vendor)?(?:part|product)status|жизненныйцикл|生命周期|lebenszyklus|ciclodevida`,
    "status|статус|状态|estado",
  ],
  rohs: ["(?:eu)?rohs\\d?(?:status|compliant|compliance)?"],
  leadFinish: ["(?:lead|terminal|termination|pin)(?:finish|plating)|покрытиевыводов"],

  x: centre("[xх]"),
  y: centre("[yу]"),
  position: [`position${UNIT}`],
  rotation: [
    `(?:sym|part|comp)?(?:rotation|rotate|rot|angle|orientation|orient|theta|угол|поворот|уголповорота|角度|旋转|旋转角度|drehung|winkel|rotaci[oó]n|[aá]ngulo|giro)${DEGREES}`,
  ],
  side: [
    "(?:board|pcb|placement|mount(?:ing)?)?(?:side|layer)|tb|topbot(?:tom)?|сторона|слой|层|面|板层|所在层|贴装面|seite|lage|lado|capa|cara|face",
  ],
  mirror: ["(?:sym)?mirror(?:ed)?|flip(?:ped)?|зеркально|镜像"],
  net: ["net(?:name)?|pin(?:name|number|no)|цепь|网络"],
} satisfies Record<string, string[]>;
