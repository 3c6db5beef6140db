export interface TimeLimits {
  /** For one scenario, once Rails has started. */
  totalSeconds: number;
  /** Without a statement finishing: what an endless loop or an endless query looks like from outside. */
  silentSeconds: number;
}

export const TIME_LIMITS: TimeLimits = { totalSeconds: 90, silentSeconds: 10 };

const MEBIBYTE = 1024 * 1024;

export const RUBY_MEMORY_BYTES = 512 * MEBIBYTE;
export const DATABASE_BYTES = 64 * MEBIBYTE;
/** For the rows of one query, and for the outcome. */
export const MESSAGE_BYTES = 32 * MEBIBYTE;

export { inMebibytes } from "../scenario/limits.ts";

/** Thrown on the host's side, through Ruby's frames, so that no `rescue` can swallow it. */
export class Stopped extends Error {
  readonly errorClass: string;

  constructor(message: string, errorClass = "LimitExceeded") {
    super(message);
    this.errorClass = errorClass;
  }
}
