-- AlterEnum
ALTER TYPE "MailKind" ADD VALUE 'link';

-- AlterEnum
ALTER TYPE "MailStatus" ADD VALUE 'cancelled';

-- AlterTable
ALTER TABLE "MailMessage" ADD COLUMN     "codeVersion" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "dueAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "priority" INTEGER NOT NULL DEFAULT 0;

-- CreateIndex
CREATE INDEX "MailMessage_status_priority_dueAt_idx" ON "MailMessage"("status", "priority", "dueAt");
