import { orderDrawing, readDrawing, writeDrawing } from '@nnchain/plot';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { caseText, dxfOf } from './drawings.js';

const FILES = {
  dxf: dxfOf(
    `0 ARC 10 1 20 1 40 2 50 0 51 90 230 -1 0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 4 20 0 0 ELLIPSE 11 2 21 1 40 0.5
     0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 2 41 1 10 2 20 0 10 2 20 2 10 0 20 2
     0 SPLINE 70 1 11 0 21 0 11 3 21 4 11 9 21 1 0 INSERT 2 b 41 2 70 2 44 9`,
    { blocks: '0 BLOCK 2 b 0 CIRCLE 40 3 0 ENDBLK' },
  ),
  gcode: caseText('pen.gcode'),
  drill: 'M48\nMETRIC,LZ\nT1C0.8\nT2C1\n%\nT1\nX0Y0\nX009\nX1.Y4.\nT2\nX2.Y0.G85Y3.\nM30\n',
};
const WORDS = [
  '',
  '0',
  '-1',
  '2',
  '0.0001',
  '99',
  '1e300',
  'x',
  '\n',
  'G',
  'INSERT',
  'ENDSEC',
  '(',
];

test.each(Object.entries(FILES))(
  'a damaged %s file is refused with a code, or gives a file that can be read',
  (format, text) => {
    let read = 0;
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(999), fc.constantFrom(...WORDS)), { minLength: 1, maxLength: 3 }),
        (edits) => {
          const tokens = text.match(/[\d.]+|[A-Z]+|[^]/g);
          for (const [at, word] of edits) tokens[at % tokens.length] = word;
          let drawing;
          try {
            drawing = readDrawing(tokens.join(''), { format });
          } catch (error) {
            return void expect(error.code).toMatch(/^ERR_/);
          }
          read++;
          const ordered = orderDrawing(drawing, {
            timeLimit: 0,
            dedupe: true,
            kerf: format === 'dxf' ? 0.1 : 0,
          });
          expect(ordered.ink + ordered.travel).toBeLessThan(Infinity);
          readDrawing(writeDrawing(ordered.drawing), { format });
        },
      ),
      { numRuns: 300 },
    );
    expect(read).toBeGreaterThan(3);
  },
);
