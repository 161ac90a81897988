export { requireAdministrator } from "./access";
export { createCountOnlyElection, type CountOnlyInput } from "./count-only";
export { createElection, deleteElection, updateDraft } from "./drafts";
export { certifyElection, closeElection, openElection } from "./lifecycle";
export { inviteAuditor, listOfficials, type Invitation } from "./officials";
export { getElection, getPublicElection, listElections } from "./reads";
export { createSampleElection } from "./sample";
export type { ElectionInput } from "./schema";
export type * from "./types";
