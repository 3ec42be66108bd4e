import { httpHandler, SALES_ROUTES } from "@firstpass/portal";

export const handler = httpHandler("api", SALES_ROUTES);
