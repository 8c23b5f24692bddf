import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { shorten } from "@/lib/narrative/format";
import { decodeText } from "./decode";
import type { Wanted } from "./wanted";

/** MapInfo's names, and the numbers by which Windows knows what is not a code page of its own. */
const OTHER_NAMES: Record<string, string> = {
  windowslatin1: "cp1252",
  windowslatin2: "cp1250",
  windowscyrillic: "cp1251",
  windowsgreek: "cp1253",
  windowsturkish: "cp1254",
  windowshebrew: "cp1255",
  windowsarabic: "cp1256",
  windowsbalticrim: "cp1257",
  windowsvietnamese: "cp1258",
  windowsthai: "cp874",
  windowsjapanese: "cp932",
  windowssimpchinese: "cp936",
  windowskorean: "cp949",
  windowstradchinese: "cp950",
  packedeucjapanese: "euc-jp",
  macroman: "macintosh",
  "65001": "utf-8",
  "20866": "koi8-r",
  "54936": "gb18030",
};

/** The encoding of a map's text: the planner's choice, else what the file declares, else a guess that is stated. */
export function declaredEncoding(text: Uint8Array, declared: string | undefined, { choices, notes }: Wanted): string {
  if (choices.encoding) return decodeText(new Uint8Array(), choices.encoding).encoding;
  const encoding = declared && knownEncoding(declared);
  if (text.every((byte) => byte < 128)) return "utf-8";
  if (encoding) {
    const isSound = isUtf8(text);
    const fits = /^utf-?8$/i.test(encoding)
      ? isSound
      : !isSound && !iconv.decode(Buffer.from(text), encoding).includes("\ufffd");
    if (!fits)
      notes.push(
        `The file declares its text as ${encoding}, but ${isSound ? "it looks like utf-8" : "not all of it is"}. If names look wrong, choose another (--encoding).`,
      );
    return encoding;
  }
  if (declared) notes.push(`The file declares its text as "${shorten(declared, 40)}", which is not a known encoding.`);
  const guess = decodeText(text.map((byte) => Math.max(byte, 32)));
  if (guess.note) notes.push(guess.note);
  return guess.encoding;
}

/** Esri writes `88591`, `ANSI 1252`, `OEM 866` or `932`. */
function knownEncoding(declared: string): string | undefined {
  const key = declared.toLowerCase().replace(/[^a-z\d]|^\W*(ansi|oem|codepage)/g, "");
  const name = Object.hasOwn(OTHER_NAMES, key)
    ? OTHER_NAMES[key]
    : key
        .replace(/^(?:iso)?(?:8859|2859)(\d+)$/, "iso-8859-$1")
        .replace(/^\d+$/, "cp$&")
        // What is labelled Latin-1 is nearly always Windows' wider set.
        .replace(/^(iso-8859-1|latin1)$/, "cp1252");
  return iconv.encodingExists(name) ? name.replace("utf8", "utf-8") : undefined;
}
