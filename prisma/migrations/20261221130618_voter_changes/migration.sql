-- CreateEnum
CREATE TYPE "VoterChangeKind" AS ENUM ('added', 'address', 'code');

-- AlterTable
ALTER TABLE "Voter" ADD COLUMN     "searchText" TEXT;

-- CreateTable
CREATE TABLE "VoterChange" (
    "electionId" UUID NOT NULL,
    "voterId" UUID NOT NULL,
    "logSequence" INTEGER NOT NULL,
    "kind" "VoterChangeKind" NOT NULL,
    "oldEmail" TEXT,
    "newEmail" TEXT,
    "oldPostalAddress" TEXT,
    "newPostalAddress" TEXT,
    "flags" TEXT[],

    CONSTRAINT "VoterChange_pkey" PRIMARY KEY ("electionId","logSequence","voterId")
);

-- CreateIndex
CREATE INDEX "VoterChange_electionId_voterId_idx" ON "VoterChange"("electionId", "voterId");

-- AddForeignKey
ALTER TABLE "VoterChange" ADD CONSTRAINT "VoterChange_electionId_voterId_fkey" FOREIGN KEY ("electionId", "voterId") REFERENCES "Voter"("electionId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "VoterChange" FOR EACH ROW EXECUTE FUNCTION keep_for_ever('electionId');
CREATE TRIGGER keep_all BEFORE TRUNCATE ON "VoterChange" EXECUTE FUNCTION keep_for_ever();
