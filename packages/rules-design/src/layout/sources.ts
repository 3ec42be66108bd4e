import { text } from "@firstpass/text";

export const BOARD_HOUSE_PRACTICE = text("Board houses' capabilities");
export const SHOP_PRACTICE = text("Shop practice");
export const DESIGN_PRACTICE = text("Layout practice");
