export type { Drawing, DrawingFormat } from './drawing';
export type { WriteOptions } from './formats/format';
export { readDrawing, writeDrawing, type ReadOptions } from './formats';
export { estimateMinutes, type LayerSettings, type MachineOptions } from './machine';
export { drawingLines, measureDrawing, type DrawingMeasures, type PenLine } from './measure';
export { drawingPolygons, type DrawingPolygons } from './polygons';
export { orderDrawing, type OrderedDrawing, type OrderOptions } from './order/order-drawing';
