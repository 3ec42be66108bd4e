import * as z from "zod";

/** Settings that several rules read, such as the capability tiers. Their values are in the profile's `shared`. */
export interface SharedSettings<Shape extends z.ZodRawShape = z.ZodRawShape> {
  readonly id: string;
  readonly settings: Shape;
}

export function defineSharedSettings<Shape extends z.ZodRawShape>(id: string, settings: Shape): SharedSettings<Shape> {
  return { id, settings };
}

/** A length, count or ratio. The setting's name carries its unit. */
export function amount(meaning: string): z.ZodNumber {
  return z.number().nonnegative().describe(meaning);
}

export function flag(meaning: string): z.ZodBoolean {
  return z.boolean().describe(meaning);
}
