import {
  inputError,
  type Deadline,
  type ErrorCode,
  type ErrorPath,
} from '@nnchain/spatial-index/toolkit';
import type { FleetPlan } from '../plan';
import type { FleetProblem } from '../problem';
import { startBudget, type Effort } from '../search/effort';
import { readVroomRequest, type VroomOptions } from './read-request';
import type { VroomRequest, VroomResponse } from './types';
import { writeVroomResponse } from './write-response';

/** What is done before and after the planning of a request, on one thread or on several. */
export class VroomCall<Options extends Effort & VroomOptions> {
  readonly problem: FleetProblem;
  private readonly deadline: Deadline;
  private readonly loading: number;
  private readonly start = performance.now();

  constructor(
    private readonly request: VroomRequest,
    private readonly options: Options,
  ) {
    this.deadline = startBudget(options).deadline;
    this.problem = readVroomRequest(request, options);
    this.loading = Math.round(performance.now() - this.start);
  }

  /** The options, with the time that is left. */
  get effort(): Options {
    return { ...this.options, timeLimit: this.deadline.timeLimit };
  }

  respond(plan: FleetPlan): VroomResponse {
    const { loading } = this;
    const response = writeVroomResponse(this.request, this.problem, plan);
    const solving = Math.round(performance.now() - this.start) - loading;
    response.summary.computing_times = { loading, solving, routing: 0 };
    return response;
  }

  /** Matrices and starting routes are checked by the planner, which has other names for them. */
  rethrow(error: unknown): never {
    const { code, path, message } = error as { code: ErrorCode; path?: ErrorPath; message: string };
    if (path?.[0] === 'profiles') throw inputError(code, message.replace('profiles', 'matrices'));
    if (path?.[2] === 'visits') throw inputError(code, message.replace('visits', 'steps'));
    throw error;
  }
}
