/** Nothing is wrong, but the work cannot be done before this time. */
export class RetryLater extends Error {
  override readonly name = "RetryLater";
  readonly notBeforeMs: number;

  constructor(reason: string, notBeforeMs: number) {
    super(reason);
    this.notBeforeMs = notBeforeMs;
  }
}
