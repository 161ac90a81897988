export { catalogueOf, languageOf, languages, translatorFor } from "./catalogues";
export { findLanguage, negotiateLanguage } from "./choose";
export { DEFAULT_LANGUAGE, type Language, type Namespace, type Translator } from "./types";
