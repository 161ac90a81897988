export { appointTrustees, dismissTrustees, listTrustees, replaceTrusteeLink } from "./appoint";
export { collectShare, getTrusteeDesk, presentShare } from "./desk";
export type * from "./types";
