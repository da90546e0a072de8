import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

/** By Content-Encoding. Brotli's higher qualities would add a minute to the build. */
export const COMPRESSORS = {
  gzip: (content: Uint8Array): Promise<Buffer> => promisify(gzip)(content, { level: 9 }),
  br: (content: Uint8Array): Promise<Buffer> =>
    promisify(brotliCompress)(content, {
      params: { [constants.BROTLI_PARAM_QUALITY]: 6, [constants.BROTLI_PARAM_LGWIN]: 24 },
    }),
};

export type Encoding = keyof typeof COMPRESSORS;
