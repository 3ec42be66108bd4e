import { refKey, type Waiver } from "@firstpass/formats";

/** A waiver applies if everything that it names matches. One that names nothing waives nothing. */
export function waiverFor(
  waivers: readonly Waiver[],
  rule: string,
  id: string,
  refs: readonly string[],
): Waiver | undefined {
  return waivers.find((waiver) => {
    const { ref } = waiver;
    if (!waiver.rule && !ref && !waiver.finding) return false;
    return (
      (!waiver.rule || waiver.rule === rule) &&
      (!waiver.finding || waiver.finding === id) &&
      (!ref || refs.some((candidate) => refKey(candidate) === refKey(ref)))
    );
  });
}
