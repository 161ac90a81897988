export type { Actor } from "./actor";
export { type Invitation, inviteUser } from "./invitations";
export { describeLink, type LinkDescription, type LinkPurpose, redeemLink } from "./links";
export { MIN_PASSWORD_LENGTH } from "./password";
export { actorFromSession, actorFromToken, endSession, SESSION_SECONDS, startSession } from "./sessions";
export { hasAdministrator, isOrganiser, requireOrganiser } from "./users";
