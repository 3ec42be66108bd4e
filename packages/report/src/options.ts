import type { Report } from "@firstpass/checks";
import type { LengthUnit } from "@firstpass/text";
import * as z from "zod";

const MOST_LOGO_CHARACTERS = 400_000;

export const brandingSchema = z
  .strictObject({
    name: z.string().trim().min(1).max(80).describe("The shop's name"),
    logo: z
      .string()
      .max(MOST_LOGO_CHARACTERS, "The logo must be under 300 kB")
      .regex(/^data:image\/(png|jpeg|svg\+xml);base64,[A-Za-z0-9+/]+=*$/, "Must be a PNG, JPEG or SVG as a data: URL"),
    colour: z.string().regex(/^#[0-9a-fA-F]{6}$/, "Must be a colour such as #17405c"),
    contact: z.string().trim().min(1).max(200).describe("Where the customer sends questions"),
  })
  .partial();

export type Branding = z.infer<typeof brandingSchema>;

/** What the job knows overrides what the order states. */
export interface JobDetails {
  readonly id?: string;
  /** ISO 8601; today if left out. */
  readonly date?: string;
  readonly customer?: string;
  readonly product?: string;
  readonly revision?: string;
}

export interface RenderOptions {
  /** "en", or the name of a file in templates/locales. */
  readonly language?: string;
  readonly unit?: LengthUnit;
  readonly paper?: "A4" | "Letter";
  /** The customer's copy, which is the default, has no X items. */
  readonly copy?: "customer" | "shop";
  readonly quick?: boolean;
  readonly previous?: Report;
  readonly branding?: Branding;
  readonly job?: JobDetails;
}

export type FullBranding = Branding & { readonly name: string; readonly colour: string };

/** Checked, since the logo and the colour are written into markup, and with the defaults filled in. */
export function brandingOf(branding: Branding = {}): FullBranding {
  const checked = brandingSchema.parse(branding);
  return { ...checked, name: checked.name ?? "Firstpass", colour: checked.colour ?? "#17405c" };
}
