export const MS_PER_SECOND = 1000;
export const MS_PER_HOUR = 3_600_000;
const SECONDS_PER_DAY = 86_400;

/** In epoch seconds, which is what DynamoDB's time to live reads. */
export function expiryAfter(days: number): number {
  return Math.ceil(Date.now() / MS_PER_SECOND + days * SECONDS_PER_DAY);
}

/** DynamoDB deletes expired records up to days late, so readers check for themselves. */
export function hasExpired({ expiresAt }: { readonly expiresAt: number }): boolean {
  return expiresAt * MS_PER_SECOND <= Date.now();
}

export function secondsUntil(timeMs: number): number {
  return Math.max(0, Math.ceil((timeMs - Date.now()) / MS_PER_SECOND));
}

export function dayOf(epochSeconds: number): string {
  return new Date(epochSeconds * MS_PER_SECOND).toISOString().slice(0, 10);
}

export function hourOf(isoTime: string): string {
  return isoTime.slice(0, 13);
}
