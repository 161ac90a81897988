const TOKEN = /"[^"]*"|\\.|\[[^\]]*\]|[_*].|./g;

/**
 * A number as its cell shows it, where the format pads an id with zeros: 00000, 000-000 or "M"0000.
 * Any other format, such as a date or two decimal places, leaves the number as it is.
 */
export function showNumber(stored: string, format: string | undefined): string {
  // A spreadsheet shows 15 digits, and stores 3 as 3.0 or 2.9999999999999996.
  const isPlain = /^\d*$/.test(stored) || !Number.isFinite(Number(stored));
  const number = isPlain ? stored : String(Number(Number(stored).toPrecision(15)));
  if (!format?.includes("00") || format.length > 255 || !/^\d+$/.test(number)) return number;
  const tokens = (format.split(";")[0].match(TOKEN) ?? []).filter((token) => !/^[[_*]/.test(token));
  if (!tokens.includes("0") || tokens.some((token) => /^[.,%?@a-z]$/i.test(token))) return number;
  const digits = [...number];
  const firstPlace = tokens.findIndex((token) => token === "0" || token === "#");
  return tokens.reduceRight((shown, token, at) => {
    if (token !== "0" && token !== "#") return token.replace(/^\\|^"|"$/g, "") + shown;
    const taken = digits.splice(at === firstPlace ? 0 : -1).join("");
    return (taken || (token === "0" ? "0" : "")) + shown;
  }, "");
}
