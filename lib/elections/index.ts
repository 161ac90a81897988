export {
  administer,
  changeWithRight,
  findRole,
  requireAdministrator,
  requireOfficial,
  requireRight,
  requireStatus,
} from "./access";
export { sheetOf } from "./answer-sheet";
export { ballotStyles } from "./ballot-styles";
export { boardFiles } from "./board/files";
export { boardHead } from "./board/head";
export { sealedInputs } from "./board/inputs";
export { freezeSealing } from "./board/opening";
export { readCandidates, requireDrafter } from "./candidate-list";
export { requireChangeable } from "./changes";
export { applyPreset, checkRules, type GivenRules } from "./check-rules";
export { isOverdue, startOfVoting, votingAt } from "./clock";
export { lockUpToDate, recordClose } from "./closing";
export { digestStoredBallots } from "./commitments/digests";
export { signingKey } from "./commitments/key";
export { commit, publishedDigests, readCommitments } from "./commitments/published";
export { movedClasses, placesOf, rollClasses, rollClassifier, type Classifier } from "./commitments/roll";
export {
  queryIn,
  readBallots,
  readWrittenBox,
  receiptBatches,
  RECEIPT_STANDINGS,
  SET_ASIDE,
  type BallotTable,
  type Query,
} from "./commitments/rows";
export { describeRules, freezeRules, readFrozenRules } from "./commitments/rules";
export {
  contestChoices,
  contestGroups,
  contestsById,
  contestTitles,
  countContests,
  pageOfBallot,
  pageOfContests,
  sourceOf,
  type ContestChoices,
  type ContestTitle,
} from "./contest-reads";
export {
  asJson,
  asListed,
  currentRules,
  frozenRules,
  insertContest,
  isOpenToGroup,
  loadContest,
  loadContests,
  pollCandidates,
  questionField,
  quorumField,
  viewContest,
  type StoredContest,
} from "./contests";
export { countWaitsFor, isAllPaperIn, startCountIfReady, type KeyHolding } from "./count-readiness";
export { insertContests, insertElection, parseUpdate, replaceSetUp } from "./drafts";
export { AWAITS_ERASURE, erasureStateOf, readErasureState, WITH_RETENTION } from "./erasure/state";
export { exactnessProblems } from "./exactness";
export { parseElection } from "./faults";
export { jsonColumn } from "./json-column";
export { kindOf, type ContestKind } from "./kinds";
export { appendLog, FIRST_PREVIOUS_HASH, hashEntry, logHead, redactTyped, type LogEvent } from "./log/append";
export { nameStartsWith } from "./log/roll-mentions";
export { readRecordLog } from "./log/record";
export { redactVoters } from "./log/redact";
export { logRestore, mayHaveLostBallot, restoresOf, type Restore } from "./log/restores";
export type * from "./log/types";
export { putOnBallot, takeOffBallot } from "./nominations/entries";
export { emptyContests, nominationObstacles, nominationRemarks } from "./nominations/obstacles";
export {
  changeRole,
  inviteOfficial,
  listOfficials,
  removeOfficial,
  type Invitation,
  type InvitationDelivery,
} from "./officials";
export { deletePrintFiles, erasePrinting } from "./print-files";
export { questionObstacles } from "./question-obstacles";
export { getQuorums, quorumObstacles } from "./quorum-watch";
export { readQuorums, standingsFor, turnoutByGroup, type Quorums } from "./quorum";
export {
  announceSchedule,
  currentTime,
  findElection,
  getPublicElection,
  hasPublicPage,
  isDeletable,
  listElections,
  viewElection,
  type CurrentElection,
} from "./reads";
export {
  createRun,
  latestRun,
  pendingDraw,
  requeue,
  startRun,
  viewRun,
  type PendingDraw,
  type RunPlan,
} from "./runs";
export {
  audienceSchema,
  electionSchema,
  proxyLimitSchema,
  rulesSchema,
  timeZoneSchema,
  type ContestPlan,
  type ElectionInput,
} from "./schema";
export { isEndToEnd, storedSealing } from "./sealing";
export { CHANGED_SINCE_SEEN, getSeen, requireAsSeen, stepSchema, type BoundStep } from "./seen";
export {
  changeContests,
  CONTESTS_A_PAGE,
  listSetUpContests,
  nextUnfinishedContest,
} from "./set-up/contest-list";
export { isSetUpUnfinished, setUpObstacles } from "./set-up/obstacles";
export { getSetUp, saveSetUp } from "./set-up/save";
export { listTemplates, startFromTemplate, templateSchema } from "./set-up/templates";
export type * from "./set-up/types";
export { adoptWholeForm, type SplitForm } from "./set-up/whole-form";
export { shareRehearsals } from "./shared-rehearsals";
export {
  afterMove,
  ballotFate,
  countsIn,
  HAS_VOTED,
  missingFrom,
  movedBallots,
  ON_ROLL,
  type BallotFate,
  FIRST_RECEIPT,
} from "./standing";
export { announce, instantInWords, wallTimeOf, zoneInWords, type Edge, type WallTime } from "./time-words";
export { trusteesAwaited } from "./trustee-waits";
export { getTurnout } from "./turnout";
export type * from "./types";
export { uploadAsset, uploadSchema } from "./uploads";
export { resolveWallTime } from "./wall-time";
export { withdrawalSchema, withdrawCandidate } from "./withdrawals";
export {
  areWriteInsPending,
  countUndecided,
  resumeAfterWriteIns,
  writeInState,
  writeInWait,
} from "./write-in-waits";
export { writeInsField } from "./write-ins";
export { publicOrganisationOf } from "./organisation";
