const FILL = "(noFill | solidFill | gradFill | blipFill | pattFill | grpFill)";
const SHAPE = `xfrm? (custGeom | prstGeom)? ${FILL}? ln? effectLst? scene3d? sp3d? extLst?`;
const RUN = `ln? ${FILL}? effectLst? highlight? latin? ea? cs? sym? hlinkClick? extLst?`;
const TEXT = "bodyPr lstStyle? p+";
const AXIS = `axId scaling delete? axPos majorGridlines? minorGridlines? title? numFmt? majorTickMark? minorTickMark?
  tickLblPos? spPr? txPr? crossAx (crosses | crossesAt)?`;

/**
 * The children that an element may have, in order, after the schemas of ECMA-376. They are narrowed to what reports use.
 * A key of two names is an element within that parent.
 */
export const CHILDREN = {
  "p:presentation": "sldMasterIdLst? notesMasterIdLst? handoutMasterIdLst? sldIdLst? sldSz? notesSz defaultTextStyle?",
  "p:sld": "cSld clrMapOvr? transition? timing? extLst?",
  "p:cSld": "bg? spTree extLst?",
  "p:bgPr": `${FILL} effectLst extLst?`,
  "p:spTree": "nvGrpSpPr grpSpPr (sp | grpSp | graphicFrame | cxnSp | pic)* extLst?",
  "p:sp": "nvSpPr spPr style? txBody? extLst?",
  "p:graphicFrame": "nvGraphicFramePr xfrm graphic extLst?",
  "p:spPr": SHAPE,
  "p:txBody": TEXT,

  "a:txBody": TEXT,
  "a:p": "pPr? (r | br | fld)* endParaRPr?",
  "a:pPr": "lnSpc? spcBef? spcAft? buClr? buSzPct? buFont? (buNone | buAutoNum | buChar)? tabLst? defRPr? extLst?",
  "a:r": "rPr? t",
  "a:rPr": RUN,
  "a:defRPr": RUN,
  "a:ln": `${FILL}? prstDash? (round | bevel | miter)? headEnd? tailEnd? extLst?`,
  "a:custGeom": "avLst? gdLst? ahLst? cxnLst? rect? pathLst",
  "a:tbl": "tblPr? tblGrid tr*",
  "a:tc": "txBody? tcPr? extLst?",
  "a:tcPr": `lnL? lnR? lnT? lnB? ${FILL}? extLst?`,

  "c:chartSpace": "date1904? lang? roundedCorners? chart spPr? txPr? externalData? printSettings? extLst?",
  "c:chartSpace c:chart": "title? autoTitleDeleted? plotArea legend? plotVisOnly? dispBlanksAs? extLst?",
  "c:plotArea": "layout? (barChart | lineChart)+ (catAx | valAx)* dTable? spPr? extLst?",
  "c:barChart": "barDir grouping? varyColors? ser* dLbls? gapWidth? overlap? serLines* axId axId extLst?",
  "c:lineChart": "grouping varyColors? ser* dLbls? dropLines? hiLowLines? marker? smooth? axId axId extLst?",
  "c:barChart c:ser": "idx order tx? spPr? invertIfNegative? dPt* dLbls? trendline* errBars? cat? val? shape? extLst?",
  "c:lineChart c:ser": "idx order tx? spPr? marker? dPt* dLbls? trendline* errBars? cat? val? smooth? extLst?",
  "c:dPt": "idx invertIfNegative? marker? bubble3D? explosion? spPr? extLst?",
  "c:dLbls": `dLbl* numFmt? spPr? txPr? dLblPos? showLegendKey? showVal? showCatName? showSerName? showPercent?
    showBubbleSize? separator? showLeaderLines? extLst?`,
  "c:catAx": `${AXIS} auto? lblAlgn? lblOffset? tickLblSkip? tickMarkSkip? noMultiLvlLbl? extLst?`,
  "c:valAx": `${AXIS} crossBetween? majorUnit? minorUnit? dispUnits? extLst?`,
  "c:scaling": "logBase? orientation? max? min? extLst?",
  "c:legend": "legendPos? legendEntry* layout? overlay? spPr? txPr? extLst?",
  "c:spPr": SHAPE,
  "c:txPr": TEXT,

  workbook: "fileVersion? workbookPr? bookViews? sheets definedNames? calcPr? extLst?",
  worksheet: `sheetPr? dimension? sheetViews? sheetFormatPr? cols? sheetData autoFilter? mergeCells?
    conditionalFormatting* pageMargins? pageSetup? drawing? tableParts? extLst?`,
  cols: "col+",
  mergeCells: "mergeCell+",
  c: "f? v? is? extLst?",
  styleSheet: "numFmts? fonts? fills? borders? cellStyleXfs? cellXfs? cellStyles? dxfs? tableStyles? colors? extLst?",
  // The schema allows any order here. Microsoft's validator does not.
  font: "b? i? strike? condense? extend? outline? shadow? u? vertAlign? sz? color? name? family? charset? scheme?",
};
