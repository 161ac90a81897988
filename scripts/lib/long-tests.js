/** What `npm test -- --quick` leaves out. A whole run has them all. */
export const LONG_TESTS = [
  // These need bulk to prove their point.
  "audit/large-record.test.ts",
  "ballots/large-election.test.ts",
  "checker/counts.test.ts",
  "cli/count-sweep.test.ts",
  "formats/nist/large.test.ts",
  "hardening/import-memory.test.ts",
  "hardening/long-lines.test.ts",
  "mail/whole-roll.test.ts",
  "record/huge-zip.test.ts",
  "voting/flow-model.test.ts",

  // The co-op's and the postal town's tests go through the main screens of these.
  "browser/bodies.spec.ts",
  "browser/erasure.spec.ts",
  "browser/nominations.spec.ts",
  "browser/proxies.spec.ts",
  "browser/questions.spec.ts",
  "browser/roll.spec.ts",
  "browser/town-election.spec.ts",
  "browser/whole-election.spec.ts",
  "browser/write-ins.spec.ts",

  // Vitest has the rules behind these, but not their screens.
  "accounts/entra.spec.ts",
  "browser/confirming.spec.ts",
  "browser/counts.spec.ts",
  "browser/draft.spec.ts",
  "browser/files.spec.ts",
  "browser/mail.spec.ts",
  "browser/organisation.spec.ts",
  "browser/rules.spec.ts",
  "browser/schedule.spec.ts",
  "browser/scores.spec.ts",
  "browser/set-up.spec.ts",
  "browser/steps.spec.ts",
  "browser/study-changes.spec.ts",
  "browser/trustee-turns.spec.ts",

  // The election with every feature and the forged records go the same way as these.
  "mix/count.test.ts",
  "mix/other-features.test.ts",
  "mix/tampering.test.ts",

  // These start and stop whole servers, or wait on their limits.
  "database/outages.test.ts",
  "faults/hosted.spec.ts",
  "faults/kills.spec.ts",
  "faults/web-processes.spec.ts",
  "mail/limits.test.ts",

  // This starts the command many times. The quick tests have the code that it runs.
  "trustee/command.test.ts",
];
