import type { Decoder } from '@nnchain/jobs';

/** Knows more encodings than TextDecoder does. It is loaded only if the user names one. */
export async function decoderFor(encoding: string): Promise<Decoder | undefined> {
  const { default: iconv } = await import('iconv-lite');
  return iconv.encodingExists(encoding) ? iconv.getDecoder(encoding) : undefined;
}
