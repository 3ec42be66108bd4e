import { httpHandler, PUBLIC_ROUTES } from "@firstpass/portal";

export const handler = httpHandler("links", PUBLIC_ROUTES);
