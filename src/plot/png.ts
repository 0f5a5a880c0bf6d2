import { Resvg } from '@resvg/resvg-js';
import { FONT_FAMILY, FONT_FILES } from './fonts.js';

/** This gives over 500 dots an inch at the width of a journal's column, and 250 across its page. */
const ZOOM = 4;

export function pngOf(svg: string): Uint8Array {
  const font = {
    ...{ loadSystemFonts: false, fontFiles: Object.values(FONT_FILES) },
    ...{ defaultFontFamily: FONT_FAMILY, sansSerifFamily: FONT_FAMILY },
  };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: ZOOM } }).render().asPng();
}
