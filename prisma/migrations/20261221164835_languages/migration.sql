-- AlterTable
ALTER TABLE "Election" ADD COLUMN     "language" TEXT NOT NULL DEFAULT 'en';

-- AlterTable
ALTER TABLE "Voter" ADD COLUMN     "language" TEXT;
