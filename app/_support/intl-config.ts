import { getRequestConfig } from "next-intl/server";
import { catalogueOf } from "@/lib/languages";
import { pageLanguage } from "./language";

// next.config.js gives this module to next-intl as "next-intl/config".
export default getRequestConfig(async ({ locale: asked }) => {
  const locale = asked ?? (await pageLanguage());
  return { locale, messages: catalogueOf(locale), timeZone: "UTC" };
});
