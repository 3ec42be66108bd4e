export * from "@firstpass/analysis";
