import { attributeOf, type OpenTag } from "./tokenize";

const ALLOWED_VALUES = new Map([
  ["font-weight", /^(?:bold|bolder|normal|[1-9]00)$/],
  ["font-style", /^(?:italic|oblique|normal)$/],
  ["text-decoration", /^(?:underline|overline|line-through)(?: (?:underline|overline|line-through)){0,2}$/],
  ["text-align", /^(?:left|right|center|justify|start|end)$/],
]);

const NAMED_COLOURS = new Map(
  Object.entries({
    blue: "#0000ff",
    brown: "#a52a2a",
    coral: "#ff7f50",
    crimson: "#dc143c",
    cyan: "#00ffff",
    darkblue: "#00008b",
    darkgreen: "#006400",
    darkorange: "#ff8c00",
    darkred: "#8b0000",
    deeppink: "#ff1493",
    dodgerblue: "#1e90ff",
    firebrick: "#b22222",
    forestgreen: "#228b22",
    fuchsia: "#ff00ff",
    gold: "#ffd700",
    goldenrod: "#daa520",
    green: "#008000",
    hotpink: "#ff69b4",
    limegreen: "#32cd32",
    magenta: "#ff00ff",
    maroon: "#800000",
    navy: "#000080",
    olive: "#808000",
    orange: "#ffa500",
    orangered: "#ff4500",
    purple: "#800080",
    red: "#ff0000",
    royalblue: "#4169e1",
    seagreen: "#2e8b57",
    steelblue: "#4682b4",
    teal: "#008080",
    tomato: "#ff6347",
    violet: "#ee82ee",
    yellow: "#ffff00",
  }),
);

export interface InlineStyle {
  isHidden: boolean;
  keepsSpaces: boolean;
  /** Rebuilt from the allowed declarations only. */
  style: string;
}

const PLAIN: InlineStyle = { isHidden: false, keepsSpaces: false, style: "" };

export function parseInlineStyle(tag: OpenTag): InlineStyle {
  if (tag.attributes.size === 0) return PLAIN;
  const declared = parseDeclarations(tag);
  const kept = [...ALLOWED_VALUES].flatMap(([property, allowed]) => {
    const value = declared.get(property) ?? "";
    return allowed.test(value) ? [`${property}: ${value}`] : [];
  });
  const colour = readableColour(declared.get("color") ?? "");
  if (colour) kept.push(`color: ${colour}`);
  return {
    isHidden: declared.get("display") === "none" || tag.attributes.has("hidden"),
    keepsSpaces: /^(?:pre|pre-wrap|break-spaces)$/.test(declared.get("white-space") ?? ""),
    style: kept.join("; "),
  };
}

function parseDeclarations(tag: OpenTag): Map<string, string> {
  const declared = new Map<string, string>();
  declared.set("color", attributeOf(tag, "color")?.toLowerCase() ?? "");
  declared.set("text-align", attributeOf(tag, "align")?.toLowerCase() ?? "");
  for (const declaration of attributeOf(tag, "style")?.toLowerCase().split(";") ?? []) {
    const [property = "", value = ""] = declaration.split(":", 2);
    declared.set(property.trim().replace("decoration-line", "decoration"), value.replace("!important", "").trim());
  }
  return declared;
}

/** The luminance limits that give text a contrast ratio of 4.5 on a card. */
const LUMINANCE = { maxOnLight: 0.17, minOnDark: 0.24 };

/** Darkens a colour for the light theme and lightens it for the dark one. Returns null for greys, which inherit. */
function readableColour(value: string): string | null {
  const channels = parseRgb(NAMED_COLOURS.get(value) ?? value);
  if (!channels || Math.max(...channels) - Math.min(...channels) < 60) return null;
  const onLight = blendUntil(channels, 0, (luminance) => luminance <= LUMINANCE.maxOnLight);
  const onDark = blendUntil(channels, 255, (luminance) => luminance >= LUMINANCE.minOnDark);
  return `light-dark(${onLight}, ${onDark})`;
}

function blendUntil(channels: number[], target: number, isReadable: (luminance: number) => boolean): string {
  for (let percent = 0; ; percent += 5) {
    const mixed = channels.map((channel) => Math.round(channel + ((target - channel) * percent) / 100));
    const [red = 0, green = 0, blue = 0] = mixed.map((channel) => (channel / 255) ** 2.2);
    if (isReadable(0.2126 * red + 0.7152 * green + 0.0722 * blue))
      return `#${mixed.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
  }
}

function parseRgb(colour: string): number[] | null {
  if (/^#[\da-f]{3}$/.test(colour)) return [...colour.slice(1)].map((digit) => Number.parseInt(digit + digit, 16));
  const hex = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})$/.exec(colour);
  if (hex) return hex.slice(1).map((pair) => Number.parseInt(pair, 16));
  const rgb = /^rgba?\( *(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3})[,/ )]/.exec(colour);
  return rgb ? rgb.slice(1).map((number) => Math.min(255, Number(number))) : null;
}
