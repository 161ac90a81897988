-- AlterTable
ALTER TABLE "Election" ADD COLUMN     "draftRevision" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "unfinishedSetUp" TEXT;
