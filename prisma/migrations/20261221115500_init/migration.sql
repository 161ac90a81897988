-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "ElectionStatus" AS ENUM ('draft', 'open', 'closed', 'counted', 'certified');

-- CreateEnum
CREATE TYPE "ElectionPurpose" AS ENUM ('binding', 'rehearsal', 'sample');

-- CreateEnum
CREATE TYPE "Audience" AS ENUM ('public', 'officials');

-- CreateEnum
CREATE TYPE "CodeDelivery" AS ENUM ('handout', 'mail');

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('administrator', 'auditor');

-- CreateEnum
CREATE TYPE "CandidateOrder" AS ENUM ('fixed', 'lot', 'shuffled');

-- CreateEnum
CREATE TYPE "MailKind" AS ENUM ('invitation', 'reminder', 'receipt', 'notice');

-- CreateEnum
CREATE TYPE "MailStatus" AS ENUM ('queued', 'sent', 'failed');

-- CreateEnum
CREATE TYPE "RunKind" AS ENUM ('count', 'vacancy', 'recount');

-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('queued', 'running', 'awaiting_draw', 'complete', 'failed', 'cancelled');

-- CreateTable
CREATE TABLE "User" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "passwordHash" TEXT,
    "isOrganiser" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" UUID NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "id" UUID NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AccountLink" (
    "id" UUID NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "purpose" TEXT NOT NULL,
    "userId" UUID,
    "invitedById" UUID,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "AccountLink_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "settings" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "settings_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Election" (
    "id" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "purpose" "ElectionPurpose" NOT NULL DEFAULT 'binding',
    "countOnly" BOOLEAN NOT NULL DEFAULT false,
    "status" "ElectionStatus" NOT NULL DEFAULT 'draft',
    "timeZone" TEXT NOT NULL DEFAULT 'UTC',
    "opensAt" TIMESTAMPTZ(3),
    "closesAt" TIMESTAMPTZ(3),
    "resultsAudience" "Audience" NOT NULL DEFAULT 'public',
    "ballotsAudience" "Audience" NOT NULL DEFAULT 'officials',
    "trackers" BOOLEAN NOT NULL DEFAULT false,
    "codeDelivery" "CodeDelivery" NOT NULL DEFAULT 'handout',
    "acceptsPaper" BOOLEAN NOT NULL DEFAULT false,
    "trusteeThreshold" INTEGER,
    "rulesDigest" TEXT,
    "seedCommitment" TEXT,
    "publicKey" BYTEA,
    "seed" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "openedAt" TIMESTAMPTZ(3),
    "closedAt" TIMESTAMPTZ(3),
    "paperCompleteAt" TIMESTAMPTZ(3),
    "unsealedAt" TIMESTAMPTZ(3),
    "countedAt" TIMESTAMPTZ(3),
    "certifiedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Election_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ElectionSecret" (
    "electionId" UUID NOT NULL,
    "wrappedSeed" BYTEA NOT NULL,
    "wrappedPrivateKey" BYTEA,

    CONSTRAINT "ElectionSecret_pkey" PRIMARY KEY ("electionId")
);

-- CreateTable
CREATE TABLE "ElectionRole" (
    "electionId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "role" "Role" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ElectionRole_pkey" PRIMARY KEY ("electionId","userId")
);

-- CreateTable
CREATE TABLE "Trustee" (
    "id" UUID NOT NULL,
    "electionId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "linkHash" TEXT,
    "shareDigest" TEXT,
    "wrappedShare" BYTEA,
    "confirmedAt" TIMESTAMPTZ(3),
    "returnedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Trustee_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Contest" (
    "id" UUID NOT NULL,
    "electionId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "groups" TEXT[],
    "rules" JSONB NOT NULL,
    "candidateOrder" "CandidateOrder" NOT NULL DEFAULT 'fixed',
    "source" JSONB,

    CONSTRAINT "Contest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Candidate" (
    "contestId" UUID NOT NULL,
    "id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "party" TEXT,
    "statement" TEXT,
    "withdrawnAt" TIMESTAMPTZ(3),

    CONSTRAINT "Candidate_pkey" PRIMARY KEY ("contestId","id")
);

-- CreateTable
CREATE TABLE "Voter" (
    "id" UUID NOT NULL,
    "electionId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT,
    "email" TEXT,
    "reference" TEXT,
    "postalAddress" TEXT,
    "nameKey" TEXT,
    "group" TEXT,
    "weight" INTEGER NOT NULL DEFAULT 1,
    "codeVersion" INTEGER NOT NULL DEFAULT 1,
    "codeHash" TEXT NOT NULL,
    "codeExportedAt" TIMESTAMPTZ(3),
    "votedOnPaperAt" TIMESTAMPTZ(3),

    CONSTRAINT "Voter_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MailMessage" (
    "id" UUID NOT NULL,
    "voterId" UUID NOT NULL,
    "kind" "MailKind" NOT NULL,
    "recipient" TEXT NOT NULL,
    "details" JSONB,
    "status" "MailStatus" NOT NULL DEFAULT 'queued',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "lastError" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "sentAt" TIMESTAMPTZ(3),

    CONSTRAINT "MailMessage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Envelope" (
    "electionId" UUID NOT NULL,
    "voterId" UUID NOT NULL,
    "sealed" BYTEA NOT NULL,

    CONSTRAINT "Envelope_pkey" PRIMARY KEY ("electionId","voterId")
);

-- CreateTable
CREATE TABLE "Receipt" (
    "hash" TEXT NOT NULL,
    "electionId" UUID NOT NULL,
    "voterId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "idempotencyHash" TEXT,
    "codeExported" BOOLEAN NOT NULL,
    "castAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Receipt_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "PaperBatch" (
    "id" UUID NOT NULL,
    "electionId" UUID NOT NULL,
    "label" TEXT NOT NULL,
    "ballotCount" INTEGER NOT NULL,
    "sealed" BYTEA,
    "hash" TEXT NOT NULL,
    "enteredAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "voidedAt" TIMESTAMPTZ(3),

    CONSTRAINT "PaperBatch_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Ballot" (
    "contestId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "weight" BIGINT NOT NULL,
    "candidates" SMALLINT[],
    "values" SMALLINT[],
    "tracker" TEXT,

    CONSTRAINT "Ballot_pkey" PRIMARY KEY ("contestId","position")
);

-- CreateTable
CREATE TABLE "CountRun" (
    "id" UUID NOT NULL,
    "electionId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "kind" "RunKind" NOT NULL,
    "contestId" UUID,
    "request" JSONB,
    "reason" TEXT,
    "requestedBy" TEXT,
    "status" "RunStatus" NOT NULL DEFAULT 'queued',
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "progress" JSONB,
    "provisional" JSONB,
    "error" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "CountRun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Draw" (
    "contestId" UUID NOT NULL,
    "stage" INTEGER NOT NULL,
    "sequence" INTEGER NOT NULL,
    "body" SMALLINT[],
    "enteredAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Draw_pkey" PRIMARY KEY ("contestId","stage","sequence")
);

-- CreateTable
CREATE TABLE "Result" (
    "contestId" UUID NOT NULL,
    "stage" INTEGER NOT NULL,
    "outcome" JSON NOT NULL,
    "certificate" BYTEA,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Result_pkey" PRIMARY KEY ("contestId","stage")
);

-- CreateTable
CREATE TABLE "Vacancy" (
    "contestId" UUID NOT NULL,
    "stage" INTEGER NOT NULL,
    "reason" TEXT NOT NULL,
    "recordedBy" TEXT NOT NULL,

    CONSTRAINT "Vacancy_pkey" PRIMARY KEY ("contestId","stage")
);

-- CreateTable
CREATE TABLE "LogEntry" (
    "electionId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actor" TEXT,
    "action" TEXT NOT NULL,
    "reason" TEXT,
    "details" JSONB NOT NULL,
    "previousHash" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "LogEntry_pkey" PRIMARY KEY ("electionId","sequence")
);

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Session_tokenHash_key" ON "Session"("tokenHash");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_tokenHash_key" ON "ApiToken"("tokenHash");

-- CreateIndex
CREATE INDEX "ApiToken_userId_idx" ON "ApiToken"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "AccountLink_tokenHash_key" ON "AccountLink"("tokenHash");

-- CreateIndex
CREATE INDEX "AccountLink_userId_idx" ON "AccountLink"("userId");

-- CreateIndex
CREATE INDEX "ElectionRole_userId_idx" ON "ElectionRole"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Trustee_linkHash_key" ON "Trustee"("linkHash");

-- CreateIndex
CREATE UNIQUE INDEX "Trustee_electionId_email_key" ON "Trustee"("electionId", "email");

-- CreateIndex
CREATE UNIQUE INDEX "Contest_electionId_position_key" ON "Contest"("electionId", "position");

-- CreateIndex
CREATE UNIQUE INDEX "Voter_codeHash_key" ON "Voter"("codeHash");

-- CreateIndex
CREATE UNIQUE INDEX "Voter_electionId_id_key" ON "Voter"("electionId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Voter_electionId_position_key" ON "Voter"("electionId", "position");

-- CreateIndex
CREATE UNIQUE INDEX "Voter_electionId_email_key" ON "Voter"("electionId", "email");

-- CreateIndex
CREATE UNIQUE INDEX "Voter_electionId_reference_key" ON "Voter"("electionId", "reference");

-- CreateIndex
CREATE UNIQUE INDEX "Voter_electionId_nameKey_key" ON "Voter"("electionId", "nameKey");

-- CreateIndex
CREATE INDEX "MailMessage_voterId_idx" ON "MailMessage"("voterId");

-- CreateIndex
CREATE UNIQUE INDEX "Receipt_electionId_voterId_sequence_key" ON "Receipt"("electionId", "voterId", "sequence");

-- CreateIndex
CREATE UNIQUE INDEX "Receipt_voterId_idempotencyHash_key" ON "Receipt"("voterId", "idempotencyHash");

-- CreateIndex
CREATE INDEX "PaperBatch_electionId_idx" ON "PaperBatch"("electionId");

-- CreateIndex
CREATE UNIQUE INDEX "CountRun_electionId_sequence_key" ON "CountRun"("electionId", "sequence");

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiToken" ADD CONSTRAINT "ApiToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccountLink" ADD CONSTRAINT "AccountLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ElectionSecret" ADD CONSTRAINT "ElectionSecret_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ElectionRole" ADD CONSTRAINT "ElectionRole_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ElectionRole" ADD CONSTRAINT "ElectionRole_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Trustee" ADD CONSTRAINT "Trustee_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Contest" ADD CONSTRAINT "Contest_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Candidate" ADD CONSTRAINT "Candidate_contestId_fkey" FOREIGN KEY ("contestId") REFERENCES "Contest"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Voter" ADD CONSTRAINT "Voter_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MailMessage" ADD CONSTRAINT "MailMessage_voterId_fkey" FOREIGN KEY ("voterId") REFERENCES "Voter"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Envelope" ADD CONSTRAINT "Envelope_electionId_voterId_fkey" FOREIGN KEY ("electionId", "voterId") REFERENCES "Voter"("electionId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Receipt" ADD CONSTRAINT "Receipt_electionId_voterId_fkey" FOREIGN KEY ("electionId", "voterId") REFERENCES "Voter"("electionId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PaperBatch" ADD CONSTRAINT "PaperBatch_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Ballot" ADD CONSTRAINT "Ballot_contestId_fkey" FOREIGN KEY ("contestId") REFERENCES "Contest"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CountRun" ADD CONSTRAINT "CountRun_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CountRun" ADD CONSTRAINT "CountRun_contestId_fkey" FOREIGN KEY ("contestId") REFERENCES "Contest"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Draw" ADD CONSTRAINT "Draw_contestId_fkey" FOREIGN KEY ("contestId") REFERENCES "Contest"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Result" ADD CONSTRAINT "Result_contestId_fkey" FOREIGN KEY ("contestId") REFERENCES "Contest"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Vacancy" ADD CONSTRAINT "Vacancy_contestId_stage_fkey" FOREIGN KEY ("contestId", "stage") REFERENCES "Result"("contestId", "stage") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LogEntry" ADD CONSTRAINT "LogEntry_electionId_fkey" FOREIGN KEY ("electionId") REFERENCES "Election"("id") ON DELETE CASCADE ON UPDATE CASCADE;
