import { mergeDocuments, type ProfileDocument } from "../profile.ts";
import hdi from "./hdi.json" with { type: "json" };
import jlcpcb from "./jlcpcb.json" with { type: "json" };
import oshpark from "./oshpark.json" with { type: "json" };
import pcbway from "./pcbway.json" with { type: "json" };
import strictLayout from "./strict.json" with { type: "json" };
import strictAssembly from "./strict-assembly.json" with { type: "json" };
import strictDataPanel from "./strict-data-panel.json" with { type: "json" };

const strict = mergeDocuments([strictDataPanel, strictAssembly, strictLayout] as ProfileDocument[]);

/** Shops and board houses. */
export const SHOP_PROFILES = [hdi, strict, jlcpcb, pcbway, oshpark] as readonly ProfileDocument[];
