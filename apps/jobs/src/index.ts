export { commandLine, commandWords } from './define/command-line';
export type { Example, Job } from './define/job';
export { BadValue, type FileKind, type FileRole, type Option } from './define/option';
export { checkRules, isUsersFault, parseOptions, PICTURE, runJob } from './define/run';
export type { Products, Request } from './define/run';
export type { Decoder, Host, InputFile, StepProgress } from './host';
export { JOBS } from './jobs';
export { InputError, UsageError } from './messages';
export { AS_FLAGS, flagOf, optionsIn, spell, type Speller } from './names';
export { JobClient } from './thread/client';
export type { Order, Report, RunOrder, RunReply } from './thread/protocol';
export { serve } from './thread/serve';
export type { Chunks } from './write/chunks';
export type { ColumnRole, Preview } from './read/preview';
export {
  arrowheads,
  LABEL_SIZE,
  placeLabels,
  scaleBar,
  type PlacedLabel,
  type View,
} from './scene/layout';
export type { Areas, Dots, Labels, Layer, Lines, SceneData, Text } from './scene/scene';
export type { RowsPage, RowsQuery } from './thread/answer-rows';
