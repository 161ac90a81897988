-- CreateIndex
CREATE INDEX "LogEntry_electionId_action_idx" ON "LogEntry"("electionId", "action");
