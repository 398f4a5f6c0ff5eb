export type { Drawing, DrawingFormat } from './drawing';
export { readDrawing, writeDrawing, type ReadOptions } from './formats';
export { drawingLines, measureDrawing, type DrawingMeasures, type PenLine } from './measure';
export { orderDrawing, type OrderedDrawing, type OrderOptions } from './order/order-drawing';
