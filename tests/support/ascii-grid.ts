/** An ESRI ASCII grid whose values are a function of the middles of its cells. */
export function asciiGrid(valueAt, { west = 11, south = 44, cell = 0.002, columns = 60, rows = 50 } = {}) {
  const lines = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) =>
      valueAt(west + (column + 0.5) * cell, south + (rows - row - 0.5) * cell, column, row),
    ).join(" "),
  );
  return `ncols ${columns}\nnrows ${rows}\nxllcorner ${west}\nyllcorner ${south}\ncellsize ${cell}\nNODATA_value -9999\n${lines.join("\n")}\n`;
}
